export const OUTPUT_FORMATS = ["json", "svg", "dxf", "html", "pdf", "csv"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface OutputFile {
  /** A plain file name, never made from a part's or a job's name. */
  name: string;
  bytes: Uint8Array;
}
