import { applyPose } from "@lamiera/geometry";
import {
  InputError,
  partArea,
  placedBounds,
  poseOf,
  type Job,
  type Layout,
  type Part,
  type Pose,
  type Rect,
} from "@lamiera/model";
import { sizeText } from "../text/numbers";
import { figureOf, type Figure } from "./figure";
import type { TypeSizes } from "./label";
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
}

/** All that a picture of a layout shows, in the stock's coordinates. SVG, PDF, DXF and the studio draw from it. */
export interface Scene {
  width: number;
  height: number;
  utilization: number;
  copies: Copy[];
  defects: Rect[];
  margins: Rect[];
  commonCuts: Line[];
  forbiddenZones: Rect[];
  mandatoryZones: Rect[];
  remnant?: Rect & { text: string };
  /** Sizes that suit the whole layout on a page. */
  stroke: number;
  typeSizes: TypeSizes;
}

/** A free strip narrower than this fraction of the sheet is scrap. */
const LEAST_REMNANT = 0.08;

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

  scene(layout: Layout): Scene {
    const { job } = this;
    const { width, height } = layout;
    const copies = this.copies(layout);
    const onStock = (rects: (Rect | undefined)[]): Rect[] =>
      rects.flatMap((rect) => (rect && clipToStock(rect, layout)) ?? []);
    const punched = [...new Set(copies.map(({ part }) => part))].filter((part) => "width" in part);
    // A long coil is looked at a stretch at a time.
    const span = Math.min(Math.max(width, height), 3 * Math.min(width, height));
    const typeSizes = { least: span / 190, most: span / 80 };
    const remnant = remnantOf(job, layout, copies);
    return {
      width,
      height,
      utilization: copies.reduce((area, { part }) => area + partArea(part), 0) / (width * height || 1),
      copies,
      defects: onStock(job.sheets?.find(({ id }) => id === layout.stock)?.defects ?? []),
      margins: onStock(copies.map(({ part, pose }) => ("width" in part ? marginBox(part, pose) : undefined))),
      commonCuts:
        job.process === "punching"
          ? commonCuts(
              copies.map(({ box }) => box),
              job.units,
            )
          : [],
      forbiddenZones: onStock(distinct(punched.flatMap((part) => part.forbiddenZones))),
      mandatoryZones: onStock(distinct(punched.flatMap((part) => part.mandatoryZone ?? []))),
      remnant: remnant && { ...remnant, text: `Remnant ${sizeText(remnant, job.units)}` },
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
      };
    });
  }
}

function distinct(rects: Rect[]): Rect[] {
  return [...new Map(rects.map((rect) => [[rect.x, rect.y, rect.width, rect.height].join(), rect])).values()];
}

/** The larger free strip beside or above the copies, a spacing away from them. A coil has none. */
function remnantOf(job: Job, { width, height }: Layout, copies: readonly Copy[]): Rect | undefined {
  if (!job.sheets) return undefined;
  const x = copies.reduce((most, { box }) => Math.max(most, box.x + box.width + job.spacing), 0);
  const y = copies.reduce((most, { box }) => Math.max(most, box.y + box.height + job.spacing), 0);
  if (1 - Math.min(x / width, y / height) < LEAST_REMNANT) return undefined;
  return x / width <= y / height
    ? { x, y: 0, width: width - x, height }
    : { x: 0, y, width, height: height - y };
}
