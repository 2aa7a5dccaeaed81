import { MILLIMETRES, type DrawingColour, type Units } from "@lamiera/model";
import { printable } from "../text/markup";
import type { DxfVersion } from "../types";

/** AutoCAD's colour numbers. */
export const LAYER_COLORS = {
  cut: 7,
  mark: 3,
  stock: 8,
  defect: 1,
  label: 4,
  remnant: 94,
  pinned: 5,
  shear: 30,
} as const;

/** A job keeps a line type's name only. Dashes and gaps in mm; the last entry suits any other name. */
const PATTERNS: [name: RegExp, pattern: number[]][] = [
  [/cent|dash.?dot/i, [12, -2, 2, -2]],
  [/phantom|divide/i, [12, -2, 2, -2, 2, -2]],
  [/dot/i, [0, -2]],
  [/solid|contin/i, []],
  [/./, [6, -3]],
];

/** The longest text that every DXF version holds. */
export const LONGEST_STRING = 255;
const LONGEST_NAME: Record<DxfVersion, number> = { r12: 31, 2007: LONGEST_STRING };

/** What every file has, and so needs no entry. */
const BUILT_IN = { layers: ["0"], lineTypes: ["ByBlock", "ByLayer", "Continuous"] };

export interface Style {
  layer: string;
  lineType?: string;
  colour?: DrawingColour;
}

/** The layers and line types that entities have asked for. */
export class Tables {
  /** Each with its colour. */
  readonly layers = new Map<string, number>();
  /** Each with its dashes and gaps. */
  readonly lineTypes = new Map<string, number[]>();
  private readonly layerNames: Names;
  private readonly lineTypeNames: Names;

  constructor(
    version: DxfVersion,
    private readonly units: Units,
  ) {
    this.layerNames = new Names(version, BUILT_IN.layers);
    this.lineTypeNames = new Names(version, BUILT_IN.lineTypes);
  }

  style(layer: string, color: number, lineType?: string): Style {
    const addLineType = (name: string): unknown => this.lineTypes.set(name, this.patternOf(name));
    return {
      layer: this.layerNames.of(layer, (name) => this.layers.set(name, color)),
      lineType: lineType && this.lineTypeNames.of(lineType, addLineType),
    };
  }

  /** A layer that no part uses, so that CAM never takes its contents for a cut. Ask once the parts are written. */
  ownLayer(name: string, color: number): Style {
    return this.layerNames.has(name) ? this.ownLayer(`${name}_`, color) : this.style(name, color);
  }

  private patternOf(lineType: string): number[] {
    const [, pattern = []] = PATTERNS.find(([kind]) => kind.test(lineType)) ?? [];
    return pattern.map((length) => length / MILLIMETRES[this.units]);
  }
}

/** DXF ignores case in names, and forbids some characters. Names that differ must still differ without those. */
class Names {
  private readonly byWanted = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly version: DxfVersion,
    builtIn: string[],
  ) {
    for (const name of builtIn) this.of(name, () => undefined);
  }

  has(name: string): boolean {
    return this.taken.has(name.toUpperCase());
  }

  of(wanted: string, declare: (name: string) => unknown): string {
    const key = wanted.trim().toUpperCase() || "0";
    let name = this.byWanted.get(key);
    if (name !== undefined) return name;
    const [stem, most] = [this.allowed(wanted), LONGEST_NAME[this.version]];
    name = stem.slice(0, most);
    for (let count = 2; this.has(name); count++)
      name = `${stem.slice(0, most - `_${count}`.length)}_${count}`;
    this.byWanted.set(key, name);
    this.taken.add(name.toUpperCase());
    declare(name);
    return name;
  }

  private allowed(wanted: string): string {
    const name = printable(wanted).trim() || "0";
    if (this.version !== "r12") return name.replace(/[<>/\\":;?*|=`,]/g, "_");
    const unaccented = name
      .toUpperCase()
      .normalize("NFD")
      .replace(/(?<=.)\p{M}+/gu, "");
    return unaccented.replace(/[^A-Z\d$_-]/gu, "_");
  }
}
