import {
  compose,
  IDENTITY,
  rotation,
  scaling,
  transformSegment,
  translation,
  type Matrix,
} from "@lamiera/geometry";
import { transformText } from "@lamiera/model";
import { checkDepth, expansionCounter } from "../sketch/limits";
import { listed, type Report } from "../sketch/report";
import type { FileUnit, Pen, Sketch } from "../sketch/sketch";
import { quoted } from "../text";
import type { DrawingOptions } from "../types";
import { clip } from "./clips";
import type { DxfDocument } from "./document";
import type { Entity } from "./entity";
import { isFrozen, penOf } from "./pens";
import { isTilted, planeOf, shapeOf } from "./shapes";
import { textsOf } from "./texts";

/** The values of $INSUNITS that a part could be drawn in. */
const UNITS: Record<number, [name: string, millimetres: number]> = {
  1: ["in", 25.4],
  2: ["ft", 304.8],
  4: ["mm", 1],
  5: ["cm", 10],
  6: ["m", 1000],
  8: ["microinches", 25.4e-6],
  9: ["mils", 0.0254],
  10: ["yd", 914.4],
  13: ["microns", 0.001],
  14: ["dm", 100],
  // US survey units are longer than these by two millionths, which no drawing of a part means.
  21: ["US survey ft", 304.8],
  22: ["US survey in", 25.4],
  23: ["US survey yd", 914.4],
};

/** Entities that never draw a contour, and so are passed over without a word. */
const ANNOTATION = /DIMENSION|LEADER|^(POINT|VIEWPORT|ATTDEF|TOLERANCE|XLINE|RAY|WIPEOUT|ACAD_TABLE)$/;

/** Blocks in which CAD programs put dimensions, centre marks, tables and title blocks. */
const ANNOTATION_BLOCK = /^\*[DT]\d|^SW_(CENTERMARK|TABLE|NOTE|SFSYMBOL|GTOL|DATUM|WELD)|^title.?block/i;

/** Block names that no person chose. */
const ANONYMOUS_BLOCK = /^\*|^A\$C|^(block|group)[\s_-]*\d*$/i;

const EXTERNAL_BLOCK = 4;

/** Where the entities being read lie: in model space, or in a block under the inserts that led to it. */
interface Scope {
  matrix: Matrix;
  pen?: Pen;
  blocks: Entity[];
  frozen?: boolean;
  tilted?: boolean;
}

export function readDxf(document: DxfDocument, { inputUnits }: DrawingOptions, report: Report): Sketch {
  if (!inputUnits) warnOfUnit(document, report);
  if (document.skipped)
    report.warn(
      `${document.skipped} of its curves or blocks cannot be decoded, and are left out. Check the parts, or save the drawing as DXF`,
    );
  const reader = new EntityReader(document, report);
  const scope = { matrix: IDENTITY, blocks: [] };
  const onPaper = (entity: Entity): boolean => entity.flag(67, 1);
  reader.read(
    document.entities.filter((entity) => !onPaper(entity)),
    scope,
  );
  if (reader.sketch.strokes.length === 0) {
    reader.read(document.entities.filter(onPaper), scope);
    if (reader.sketch.strokes.length > 0)
      report.warn("model space is empty, so paper space is read. Check the scale");
  }
  if (reader.unread.size > 0) {
    report.warn(
      `entities of these kinds are left out: ${listed(reader.unread)}. If they draw a contour, explode them into lines and arcs`,
    );
  }
  return reader.sketch;
}

function variableOf({ header }: DxfDocument, name: string): number | undefined {
  const position = header?.values.indexOf(name) ?? -1;
  return position < 0 ? undefined : Number(header?.values[position + 1]);
}

function warnOfUnit(document: DxfDocument, report: Report): void {
  const code = variableOf(document, "$INSUNITS") ?? 0;
  if (UNITS[code]) return;
  if (code > 0)
    report.warn(
      `its unit ($INSUNITS ${code}) is none that parts are drawn in, so it is read in mm. If that is wrong, set --input-units`,
    );
  else if (variableOf(document, "$MEASUREMENT") === 0)
    report.warn(
      "it names no unit and is read in mm, but its header says imperial. If it is drawn in inches, set --input-units in",
    );
}

function unitOf(document: DxfDocument): FileUnit {
  const unit = UNITS[variableOf(document, "$INSUNITS") ?? 0];
  if (!unit) return { millimetres: 1, label: "mm (assumed: the file names no unit)", assumed: true };
  return { millimetres: unit[1], label: `${unit[0]} (from the file's header)` };
}

/** The columns and rows in which an insert repeats its block. */
function gridOf(insert: Entity): number[] {
  return [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));
}

class EntityReader {
  readonly sketch: Sketch;
  /** The kinds of entity that might have drawn something, and were not read. */
  readonly unread = new Set<string>();
  private readonly expansionOf = expansionCounter((entity: Entity) => {
    if (entity.type !== "INSERT") return [entity.type === "BLOCK" ? (entity.children ?? []) : [], 1];
    const [block, [columns, rows]] = [this.blockOf(entity), gridOf(entity)];
    return [block ? [block] : [], columns * rows];
  });

  constructor(
    private readonly document: DxfDocument,
    private readonly report: Report,
  ) {
    this.sketch = { strokes: [], letterings: [], unit: unitOf(document), yDown: false };
  }

  read(entities: Entity[], scope: Scope): void {
    for (const entity of entities) {
      // One that is read again and again costs by its length.
      this.report.allowance.spend("entities", scope.pen ? Math.ceil(entity.codes.length / 50) || 1 : 1);
      const isInvisible = entity.flag(60, 1);
      if (isInvisible || ANNOTATION.test(entity.type)) continue;
      const pen = penOf(entity, scope.pen, this.document);
      pen.hidden ||= scope.frozen;
      if (entity.type === "INSERT") this.insert(entity, pen, scope);
      else this.draw(entity, pen, scope);
    }
  }

  private draw(entity: Entity, pen: Pen, { matrix, tilted }: Scope): void {
    const shape = shapeOf(entity);
    if (shape) {
      this.report.allowance.spendCurves(shape.segments);
      const segments =
        matrix === IDENTITY
          ? shape.segments
          : shape.segments.map((segment) => transformSegment(segment, matrix));
      if (segments.length > 0) this.sketch.strokes.push({ segments, pen, tilted: tilted || shape.tilted });
      return;
    }
    const texts = textsOf(entity, pen.layer);
    this.report.allowance.spend("entities", Math.max(0, (texts?.length ?? 0) - 1));
    for (const text of texts ?? []) this.sketch.letterings.push({ text: transformText(text, matrix), pen });
    if (!texts && !pen.hidden) this.unread.add(entity.type === "POLYLINE" ? "POLYLINE mesh" : entity.type);
  }

  private blockOf(insert: Entity): Entity | undefined {
    return this.document.blocks.get(insert.text(2).toUpperCase());
  }

  private insert(entity: Entity, pen: Pen, outer: Scope): void {
    const name = entity.text(2);
    if (ANNOTATION_BLOCK.test(name)) return;
    const block = this.blockOf(entity);
    const frozen = outer.frozen || isFrozen(pen, this.document);
    if (!block || (block.flag(70, EXTERNAL_BLOCK) && !block.children?.length)) {
      if (frozen) return;
      entity.refuse(
        `its block ${quoted(name)} is not in the file`,
        "Bind external references, and export the drawing again",
      );
    }
    if (outer.blocks.includes(block)) entity.refuse(`its block ${quoted(name)} contains itself`);
    checkDepth(outer.blocks.length + 1, entity.place);

    const [columns, rows] = gridOf(entity);
    this.report.allowance.foresee("entities", this.expansionOf(entity));
    // A copy costs by what it draws, or one if that may be nothing.
    if (!block.children?.length) this.report.allowance.spend("entities", columns * rows - 1);
    const placed = compose(
      outer.matrix,
      planeOf(entity),
      translation(...entity.point(10, 0)),
      rotation(entity.number(50, 0)),
    );
    // A scale of 0 is how some programs write the default.
    const [baseX, baseY] = block.point(10, 0);
    const scaled = compose(
      scaling(entity.number(41, 1) || 1, entity.number(42, 1) || 1),
      translation(-baseX, -baseY),
    );
    const inner = {
      pen: { ...pen, name: ANONYMOUS_BLOCK.test(name) ? pen.name : name },
      blocks: [...outer.blocks, block],
      frozen,
      tilted: outer.tilted || isTilted(entity),
    };
    const boundary = this.document.clips.get(entity.text(360));
    for (let copy = 0; copy < columns * rows; copy++) {
      const step = translation(
        (copy % columns) * entity.number(44, 0),
        Math.floor(copy / columns) * entity.number(45, 0),
      );
      const matrix = compose(placed, step, scaled);
      const [strokes, letterings] = [this.sketch.strokes.length, this.sketch.letterings.length];
      this.read(block.children ?? [], { ...inner, matrix });
      if (boundary) clip(this.sketch, { strokes, letterings }, { boundary, matrix, name }, this.report);
    }
    this.read(entity.children ?? [], { ...outer, pen, frozen });
  }
}
