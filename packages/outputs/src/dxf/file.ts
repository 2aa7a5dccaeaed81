import { SIGNATURE, type Point, type Units } from "@lamiera/model";
import { DxfWriter } from "@tarikjabiri/dxf";
import { decimal } from "../text/numbers";
import type { DxfVersion } from "../types";
import { Tables, type Style } from "./tables";

/** Above the handles of all that is not an entity. */
const FIRST_HANDLE = 0x100000;
const UNIT_CODES: Record<Units, { insunits: number; measurement: number }> = {
  mm: { insunits: 4, measurement: 1 },
  in: { insunits: 1, measurement: 0 },
};

/** A number's group. It never has an exponent, which some controllers cannot read. */
export function tag(code: number, value: number, digits = 9): string {
  return `${code}\n${decimal(value, digits)}\n`;
}

export function pointTags(code: number, [x, y]: Point): string {
  return `${tag(code, x)}${tag(code + 10, y)}${code + 20}\n0\n`;
}

/** A DXF file in the making. Entities are plain text, the same in both versions but for handles and subclasses. */
export class DxfFile {
  readonly tables: Tables;
  private readonly entities: string[] = [];
  /** It writes the tables, blocks and objects that a 2007 file must have. R12 needs none of its help. */
  private readonly frame?: DxfWriter;

  constructor(
    readonly version: DxfVersion,
    readonly units: Units,
  ) {
    this.tables = new Tables(version, units);
    this.frame = version === "r12" ? undefined : new DxfWriter();
  }

  /** Each of `bodies` is the groups of one subclass. */
  add(type: string, { layer, lineType, colour }: Style, ...bodies: [subclass: string, tags: string][]): void {
    const { frame } = this;
    let text = `0\n${type}\n`;
    if (frame)
      text += `5\n${this.nextHandle()}\n330\n${frame.modelSpace.ownerObjectHandle}\n100\nAcDbEntity\n`;
    text += `8\n${layer}\n`;
    if (lineType) text += `6\n${lineType}\n`;
    if (colour?.index) text += tag(62, colour.index);
    if (colour?.rgb && frame) text += tag(420, parseInt(colour.rgb.slice(1), 16));
    for (const [subclass, tags] of bodies) text += frame ? `100\n${subclass}\n${tags}` : tags;
    this.entities.push(text);
  }

  /** The whole file, whose drawing reaches from the origin to `corner`. */
  text(corner: Point): string {
    const { insunits, measurement } = UNIT_CODES[this.units];
    const variables =
      `9\n$INSUNITS\n${tag(70, insunits)}9\n$MEASUREMENT\n${tag(70, measurement)}` +
      `9\n$EXTMIN\n${pointTags(10, [0, 0])}9\n$EXTMAX\n${pointTags(10, corner)}`;
    const entities = section("ENTITIES", this.entities.join(""));
    return this.frame ? this.framed(this.frame, variables, entities) : this.r12(variables, entities);
  }

  private nextHandle(): string {
    return (FIRST_HANDLE + this.entities.length).toString(16).toUpperCase();
  }

  private framed(frame: DxfWriter, variables: string, entities: string): string {
    for (const [name, pattern] of this.tables.lineTypes) frame.addLType(name, name, pattern);
    for (const [name, color] of this.tables.layers) frame.addLayer(name, color);
    const header = `9\n$ACADVER\n1\nAC1021\n9\n$LASTSAVEDBY\n1\n${SIGNATURE}\n9\n$HANDSEED\n5\n${this.nextHandle()}\n`;
    const empty = frame.stringify();
    const start = (name: string): number => empty.lastIndexOf(`0\nSECTION\n2\n${name}\n`);
    const before = empty.slice(start("CLASSES"), start("ENTITIES"));
    return `${section("HEADER", header + variables)}${before}${entities}${empty.slice(start("OBJECTS"))}\n`;
  }

  private r12(variables: string, entities: string): string {
    const lineTypes = [["CONTINUOUS", []] as [string, number[]], ...this.tables.lineTypes].map(
      ([name, dashes]) => {
        const length = dashes.reduce((sum, dash) => sum + Math.abs(dash), 0);
        const pattern =
          tag(73, dashes.length) + tag(40, length) + dashes.map((dash) => tag(49, dash)).join("");
        return `2\n${name}\n70\n0\n3\n${name}\n72\n65\n${pattern}`;
      },
    );
    const layers = [["0", 7] as const, ...this.tables.layers].map(
      ([name, color]) => `2\n${name}\n70\n0\n${tag(62, color)}6\nCONTINUOUS\n`,
    );
    const styles = ["2\nSTANDARD\n70\n0\n40\n0\n41\n1\n50\n0\n71\n0\n42\n1\n3\ntxt\n4\n\n"];
    const table = (name: string, entries: string[]): string =>
      `0\nTABLE\n2\n${name}\n${tag(70, entries.length)}${entries.map((entry) => `0\n${name}\n${entry}`).join("")}0\nENDTAB\n`;
    return [
      `999\n${SIGNATURE}\n`,
      section("HEADER", `9\n$ACADVER\n1\nAC1009\n9\n$DWGCODEPAGE\n3\nANSI_1252\n${variables}`),
      section("TABLES", table("LTYPE", lineTypes) + table("LAYER", layers) + table("STYLE", styles)),
      section("BLOCKS", ""),
      entities,
      "0\nEOF\n",
    ].join("");
  }
}

function section(name: string, content: string): string {
  return `0\nSECTION\n2\n${name}\n${content}0\nENDSEC\n`;
}
