import {
  cuttingOf,
  MILLIMETRES,
  partsById,
  type CuttingSettings,
  type LaserJob,
  type LaserPart,
  type Layout,
  type Rect,
} from "@lamiera/model";
import { grown, indexBoxes, type Box, type BoxSearch } from "../boxes";
import { Findings, quoted } from "../findings";
import type { XY } from "../laser/edges";
import { cornersOf } from "../laser/region";
import { laserTolerance } from "../precision";
import type { Curves } from "./curves";
import { figureOfPart, figureOfShape, Lying, type Figure } from "./figure";

/** In mm. It covers arcs fitted to splines, the chords that they are held against, and the rounding of the text. */
const PATH_TOLERANCE = 0.015;

/** The parts of a resolved job never change. */
const figures = new WeakMap<LaserPart, Figure>();

/** One layout as a program should find it, in mm, and the faults found on it. */
export class Sheet {
  readonly findings = new Findings();
  readonly cutting: CuttingSettings;
  /** The mm in one of the job's units. */
  readonly scale: number;
  readonly halfKerf: number;
  readonly tolerance: number;
  readonly stock: Curves;
  readonly copies: Lying[];
  readonly remnants: Lying[];
  readonly defects: Lying[];
  private readonly bodies: Lying[];
  private readonly search: BoxSearch;

  /** @param job Of the layout's metal. */
  constructor(job: LaserJob, layout: Layout) {
    const scale = (this.scale = MILLIMETRES[job.units]);
    this.cutting = cuttingOf(job);
    this.halfKerf = (this.cutting.kerf * scale) / 2;
    this.tolerance = PATH_TOLERANCE + laserTolerance(layout) * scale;
    const sheet = job.sheets?.find(({ id }) => id === layout.stock);
    const corners = ({ x, y, width, height }: Rect): XY[] =>
      cornersOf({ left: x, bottom: y, right: x + width, top: y + height });
    const outline = sheet?.outline ?? corners({ x: 0, y: 0, width: layout.width, height: layout.height });
    this.stock = figureOfShape({ outline, holes: sheet?.holes }, scale).boundary;
    const parts = partsById(job);
    this.copies = layout.placements.map(({ part: id, x, y, rotation, mirrored }) => {
      const part = parts.get(id) as LaserPart;
      const figure = figures.get(part) ?? figureOfPart(part, scale);
      figures.set(part, figure);
      return new Lying(
        `part ${quoted(id)}`,
        figure,
        { x: x * scale, y: y * scale, rotation, mirrored },
        part,
      );
    });
    this.remnants = (layout.remnants ?? []).map(
      (shape, i) => new Lying(`remnant ${i + 1}`, figureOfShape(shape, scale)),
    );
    this.defects = (sheet?.defects ?? [])
      .filter(({ width, height }) => width > 0 && height > 0)
      .map((defect) => new Lying("a defect", figureOfShape({ outline: corners(defect) }, scale)));
    this.bodies = [...this.copies, ...this.remnants, ...this.defects];
    this.search = indexBoxes(this.bodies.map(({ box }) => box));
  }

  /** The copies, remnants and defects that a kerf in this box could touch. */
  bodiesNear(box: Box): Lying[] {
    return this.search(grown(box, this.halfKerf + this.tolerance)).map((index) => this.bodies[index]);
  }

  /** @param at On the stock, in mm. */
  blame(rule: string, text: string, at: XY, ...bodies: (Lying | undefined)[]): void {
    const place = at.map((value) => Number((value / this.scale).toFixed(3))).join(", ");
    const parts = [...new Set(bodies.flatMap((body) => body?.part?.id ?? []))];
    this.findings.add(rule, `${text}, at (${place})`, parts.length > 0 ? { parts } : {});
  }
}
