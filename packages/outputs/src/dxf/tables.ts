import { MILLIMETRES, type Units } from "@lamiera/model";
import type { CommonEntityOptions, DxfWriter } from "@tarikjabiri/dxf";
import { printable } from "../text/markup";

/** AutoCAD's colour numbers. */
export const LAYER_COLORS = { cut: 7, mark: 3, stock: 8, defect: 1, label: 4 } as const;

/** A job keeps a line type's name only. Dashes and gaps in mm; the last entry suits any other name. */
const PATTERNS: [name: RegExp, pattern: number[]][] = [
  [/cent|dash.?dot/i, [12, -2, 2, -2]],
  [/phantom|divide/i, [12, -2, 2, -2, 2, -2]],
  [/dot/i, [0, -2]],
  [/solid|contin/i, []],
  [/./, [6, -3]],
];

/** The longest name or text that every DXF version holds. */
export const LONGEST_STRING = 255;

/** Adds layers and line types as entities ask for them. DXF ignores case in their names, and forbids some characters. */
export class Tables {
  private readonly layers = new Map([["0", "0"]]);
  private readonly lineTypes = new Map(
    ["ByBlock", "ByLayer", "Continuous"].map((name) => [name.toUpperCase(), name]),
  );

  constructor(
    private readonly dxf: DxfWriter,
    private readonly units: Units,
  ) {}

  style(layer: string, color: number, lineType?: string): CommonEntityOptions {
    return {
      layerName: declared(this.layers, layer, (name) => this.dxf.addLayer(name, color)),
      lineType: lineType ? declared(this.lineTypes, lineType, (name) => this.addLineType(name)) : undefined,
    };
  }

  /** A layer that no part uses, so that CAM never takes its contents for a cut. Ask once the parts are written. */
  ownLayer(name: string, color: number): CommonEntityOptions {
    return this.layers.has(name) ? this.ownLayer(`${name}_`, color) : this.style(name, color);
  }

  private addLineType(name: string): void {
    const [, pattern = []] = PATTERNS.find(([kind]) => kind.test(name)) ?? [];
    this.dxf.addLType(
      name,
      name,
      pattern.map((length) => length / MILLIMETRES[this.units]),
    );
  }
}

function declared(table: Map<string, string>, wanted: string, declare: (name: string) => void): string {
  const name =
    printable(wanted.slice(0, LONGEST_STRING))
      .replace(/[<>/\\":;?*|=`,]/g, "_")
      .trim() || "0";
  const known = table.get(name.toUpperCase());
  if (known) return known;
  table.set(name.toUpperCase(), name);
  declare(name);
  return name;
}
