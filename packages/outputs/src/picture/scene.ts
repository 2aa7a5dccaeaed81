import { applyPose, netArea, ringOf } from "@lamiera/geometry";
import {
  InputError,
  partArea,
  placedBounds,
  poseOf,
  sheetShape,
  sumOf,
  type Job,
  type Layout,
  type Part,
  type Pose,
  type Rect,
  type Remnant,
  type Shape,
  type Units,
} from "@lamiera/model";
import { cutMarks, type CutMark } from "../cuts/marks";
import { sizeText } from "../text/numbers";
import { figureOf, type Figure } from "./figure";
import type { TypeSizes } from "./label";
import { labelSpot, type LabelSpot } from "./label-spot";
import { clipToStock, commonCuts, marginBox, type Line } from "./punching-marks";

export interface Copy {
  part: Part;
  figure: Figure;
  /** Takes the part's own coordinates to the stock's. */
  pose: Pose;
  /** Takes the figure's coordinates to the stock's. */
  figurePose: Pose;
  box: Rect;
  optional: boolean;
  pinned?: boolean;
}

export interface ShownRemnant extends Shape {
  /** Its captions, the fullest first. */
  texts: string[];
  spot: LabelSpot;
}

/** All that a picture of a layout shows, in the stock's coordinates. SVG, PDF, DXF and the studio draw from it. */
export interface Scene {
  width: number;
  height: number;
  stock: Shape;
  utilization: number;
  copies: Copy[];
  defects: Rect[];
  margins: Rect[];
  commonCuts: Line[];
  forbiddenZones: Rect[];
  mandatoryZones: Rect[];
  remnants: ShownRemnant[];
  shearCuts: CutMark[];
  /** Sizes that suit the whole layout on a page. */
  stroke: number;
  typeSizes: TypeSizes;
}

/** Makes the scenes of one job. Each part's figure is made once, when it is first needed. */
export class Scenery {
  private readonly indexOf: Map<string, number>;
  private readonly figures: Figure[] = [];

  constructor(readonly job: Job) {
    this.indexOf = new Map(job.parts.map((part, index) => [part.id, index]));
  }

  figure(index: number): Figure {
    return (this.figures[index] ??= figureOf(this.job.parts[index], index));
  }

  scene(layout: Layout, remnantIds: readonly string[] = []): Scene {
    const { job } = this;
    const { width, height } = layout;
    const copies = this.copies(layout);
    const onStock = (rects: (Rect | undefined)[]): Rect[] =>
      rects.flatMap((rect) => (rect && clipToStock(rect, layout)) ?? []);
    const punched = [...new Set(copies.map(({ part }) => part))].filter((part) => "width" in part);
    // A long coil is looked at a stretch at a time.
    const span = Math.min(Math.max(width, height), 3 * Math.min(width, height));
    const typeSizes = { least: span / 190, most: span / 80 };
    const sheet = job.sheets?.find(({ id }) => id === layout.stock);
    const stock = sheet ? sheetShape(sheet) : { outline: ringOf({ x: 0, y: 0, width, height }), holes: [] };
    return {
      width,
      height,
      stock,
      utilization: sumOf(copies, ({ part }) => partArea(part)) / (netArea(stock) || 1),
      copies,
      defects: onStock(sheet?.defects ?? []),
      margins: onStock(copies.map(({ part, pose }) => ("width" in part ? marginBox(part, pose) : undefined))),
      commonCuts:
        job.process === "punching" && !layout.cuts
          ? commonCuts(
              copies.map(({ box }) => box),
              job.units,
            )
          : [],
      forbiddenZones: onStock(distinct(punched.flatMap((part) => part.forbiddenZones))),
      mandatoryZones: onStock(distinct(punched.flatMap((part) => part.mandatoryZone ?? []))),
      remnants: (layout.remnants ?? []).map((remnant, index) =>
        shown(remnant, job.units, remnantIds.at(index)),
      ),
      shearCuts: layout.cuts ? cutMarks(job, layout) : [],
      stroke: span / (copies.length > 500 ? 3000 : 1400),
      typeSizes,
    };
  }

  copies(layout: Layout): Copy[] {
    return layout.placements.map((placement) => {
      const index = this.indexOf.get(placement.part);
      if (index === undefined) {
        const cause = `the plan places ${JSON.stringify(placement.part)}, which is not a part of its job`;
        throw new InputError({ cause, remedy: "Solve the job again" });
      }
      const [part, figure] = [this.job.parts[index], this.figure(index)];
      const pose = poseOf(part, placement);
      const [[x, y]] = applyPose([[figure.bounds.x, figure.bounds.y]], pose);
      const figurePose = { x, y, rotation: pose.rotation, mirrored: pose.mirrored };
      return {
        part,
        figure,
        pose,
        figurePose,
        box: placedBounds(part, placement),
        optional: placement.optional,
        pinned: placement.pinned,
      };
    });
  }
}

function distinct(rects: Rect[]): Rect[] {
  return [...new Map(rects.map((rect) => [[rect.x, rect.y, rect.width, rect.height].join(), rect])).values()];
}

function shown(remnant: Remnant, units: Units, id?: string): ShownRemnant {
  const { outline, holes = [] } = remnant;
  const texts = [`Remnant ${id ? `${id}, ` : ""}${sizeText(remnant, units)}`, id ?? "Remnant"];
  return { outline, holes, texts, spot: labelSpot(outline, holes) };
}
