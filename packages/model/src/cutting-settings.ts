import type { CustomLines, Cutting } from "./cutting";
import type { LaserJob } from "./job";
import { MILLIMETRES } from "./units";

/** A feed has no default. */
type Unguessed = keyof CustomLines | "feed" | "markFeed";
export type CuttingSettings = Required<Omit<Cutting, Unguessed>> & Pick<Cutting, Unguessed>;

/** In mm. A part with a side under this may tip between the slats, and gets a micro-joint. */
export const TIPPING_SIDE = 150;

/** The settings of a job of one metal, with their defaults. */
export function cuttingOf({ cutting = {}, units }: Pick<LaserJob, "cutting" | "units">): CuttingSettings {
  const millimetre = 1 / MILLIMETRES[units];
  const { kerf = 0, power = 1000 } = cutting;
  return {
    ...cutting,
    dialect: cutting.dialect ?? "linuxcnc",
    kerf,
    leadIn: cutting.leadIn ?? Math.max(2 * millimetre, 3 * kerf),
    leadOut: cutting.leadOut ?? 0,
    rapid: cutting.rapid ?? Math.max(15_000 * millimetre, cutting.feed ?? 0),
    acceleration: cutting.acceleration ?? 1000 * millimetre,
    pierceTime: cutting.pierceTime ?? 0,
    power,
    microJoint: cutting.microJoint ?? 0,
    marks: cutting.marks ?? true,
    markPower: cutting.markPower ?? power / 10,
    markFeed: cutting.markFeed ?? cutting.feed,
  };
}

/**
 * A job of one metal as a solver should see it. A copy may touch a defect, but the kerf beside it may not enter one,
 * so the defects are larger by the kerf.
 */
export function withRoomForKerf(job: LaserJob): LaserJob {
  const kerf = job.cutting?.kerf;
  if (!kerf || !job.sheets?.some(({ defects }) => defects.length > 0)) return job;
  const sheets = job.sheets.map((sheet) => ({
    ...sheet,
    defects: sheet.defects.map(({ x, y, width, height }) => ({
      x: x - kerf,
      y: y - kerf,
      width: width + 2 * kerf,
      height: height + 2 * kerf,
    })),
  }));
  return { ...job, sheets };
}
