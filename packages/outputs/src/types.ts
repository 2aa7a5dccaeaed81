/** The formats that every plan has. */
export const COMMON_FORMATS = ["json", "svg", "dxf", "html", "pdf", "csv"] as const;
export const OUTPUT_FORMATS = [...COMMON_FORMATS, "gcode"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const DXF_VERSIONS = ["r12", "2007"] as const;
export type DxfVersion = (typeof DXF_VERSIONS)[number];

export interface OutputOptions {
  /** One file for each distinct layout, with its count in the name, in place of one for each sheet. */
  groupRepeats?: boolean;
  /** `2007` by default. In `r12`, splines and ellipses become polylines. */
  dxfVersion?: DxfVersion;
}

export interface OutputFile {
  /** A plain file name, never made from a part's or a job's name. */
  name: string;
  /** The files of a repeated layout share theirs. */
  bytes: Uint8Array;
}

export function textFile(name: string, text: string): OutputFile {
  return { name, bytes: new TextEncoder().encode(text) };
}
