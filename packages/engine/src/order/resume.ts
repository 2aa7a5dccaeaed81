import {
  groupBy,
  metalJobOfLayout,
  metalJobs,
  metalsMatch,
  parseEditedPlan,
  partShape,
  partsById,
  type EditedPlan,
  type Job,
  type Layout,
  type Part,
  type Placement,
  type Plan,
  type Sheet,
  type Solution,
} from "@lamiera/model";
import { verify, type Verdict } from "@lamiera/verify";
import { withSharing } from "../candidate";
import { OptionError } from "../errors";
import { describeViolations, planOf } from "../plan";
import { fitted, isGuillotine, withoutOverhang } from "./stage";
import { copiesLeft, unplacedOf, withoutSheets } from "./tally";

/** What a saved plan leaves of one metal. */
export interface Resumed {
  /** The layouts that have pinned copies, with those alone. */
  pinned: Layout[];
  /** All that still serves the job, which may lack copies. */
  start?: Solution;
}

/**
 * Reads a saved plan against `job`, for each of its metals. Only the stock and the placements count. Copies that the
 * job no longer wants are dropped, and so are the unpinned ones of a layout that an edit around pins has spoilt.
 */
export function resumedOf(job: Job, given: EditedPlan, warn: (message: string) => void): Map<Job, Resumed> {
  if (!Array.isArray(given.layouts))
    throw new OptionError("resume", "this is not a plan", "Pass what solve or readPlan gave");
  const plan = parseEditedPlan(given);
  let layouts = wantedOf(job, plan);
  const pins = new Map(
    layouts.flatMap((layout) => (layout.placements.some(isPinned) ? [[layout, pinsOf(job, layout)]] : [])),
  );
  if (pins.size > 0 && isGuillotine(job)) {
    throw new OptionError(
      "resume",
      "pinned copies cannot be kept on guillotine layouts",
      "Unpin them, or leave out guillotine",
    );
  }
  const asPlan = (all: Layout[]): Plan =>
    planOf(job, { layouts: all, unplaced: unplacedOf(job, all) }, { method: "auto", seed: 1, seconds: 0 });
  const check = (all: Layout[]): Verdict => verify(asPlan(all));

  const wanted = asPlan(layouts);
  if (plan.job && hasRackAfter(wanted, plan.job, plan.layouts))
    warn(
      "the stock looks like what the resumed plan leaves. Unless that plan has been cut, give the rack that it was made from",
    );
  const verdict = verify(wanted);
  if (!verdict.valid && pins.size === 0) {
    const cause = `the plan is not valid for this job: ${describeViolations(verdict)}`;
    throw new OptionError("resume", cause, "Resume with the job that the plan was made for, or start afresh");
  }
  if (!verdict.valid) {
    const ofPins = check([...pins.values()]);
    if (!ofPins.valid) {
      throw new OptionError(
        "resume",
        `the pinned copies are not valid for this job: ${describeViolations(ofPins)}`,
        "Move or unpin them",
      );
    }
    const spoilt = new Set(verdict.violations.map(({ layout }) => layouts[layout ?? -1]));
    layouts = layouts.flatMap((layout) => (spoilt.has(layout) ? (pins.get(layout) ?? []) : layout));
    if (!check(layouts).valid) layouts = [...pins.values()];
    warn(`some copies that are not pinned are nested afresh: ${describeViolations(verdict)}`);
  }

  const byMetal = (all: Layout[]): Map<Job, Layout[]> =>
    groupBy(all, (layout) => metalJobOfLayout(job, layout).job);
  const [pinned, kept] = [byMetal([...pins.values()]), byMetal(layouts)];
  return new Map(
    metalJobs(job).map(({ job: own }) => {
      const found = kept.get(own);
      const start = found && {
        layouts: found,
        unplaced: unplacedOf(own, found, plan.unplaced),
      };
      return [own, { pinned: pinned.get(own) ?? [], start }];
    }),
  );
}

/** Whether a plan's job has the rack that was left once `cut` had been cut for the job `before`. */
function hasRackAfter({ job, layouts }: Plan, before: Job, cut: Layout[]): boolean {
  const rackOf = ({ sheets = [], idleStock }: Job): Map<string, Sheet> =>
    new Map([...sheets, ...(idleStock?.sheets ?? [])].map((sheet) => [sheet.id, sheet]));
  const [was, is] = [rackOf(before), rackOf(job)];
  const drawnOn = withoutSheets(before, cut).sheets?.filter(
    ({ id, quantity }) => quantity !== was.get(id)?.quantity,
  );
  if (drawnOn?.length)
    return drawnOn.every(({ id, quantity, remnant }) =>
      is.has(id) ? is.get(id)?.quantity === quantity : remnant && quantity === 0,
    );
  // Unlimited stock shows it only by the offcuts that have come.
  const left = new Set(
    layouts.flatMap(({ remnants = [] }) => remnants.map(({ width, height }) => `${width} ${height}`)),
  );
  return [...is.values()].some(
    ({ id, remnant, width, height }) => remnant && !was.has(id) && left.has(`${width} ${height}`),
  );
}

const isPinned = ({ pinned }: Placement): boolean => pinned === true;

function pinsOf(job: Job, layout: Layout): Layout {
  const { stock, width, height } = layout;
  const placements = layout.placements.filter(isPinned);
  return fitted(metalJobOfLayout(job, layout).job, { stock, width, height, placements });
}

/** The plan's layouts with the copies that the job asks for. Pinned ones come first in the count, and always stay. */
function wantedOf(job: Job, plan: EditedPlan): Layout[] {
  const [parts, before] = [partsById(job), plan.job && partsById(plan.job)];
  const shapeText = (part: Part): string => JSON.stringify([partShape(part).outline, partShape(part).holes]);
  const isChanged = (part: Part, was = before?.get(part.id) ?? part): boolean =>
    shapeText(was) !== shapeText(part) || !metalsMatch(was, part);
  const changed = new Set(job.parts.filter((part) => isChanged(part)).map(({ id }) => id));
  const left = copiesLeft(
    job,
    plan.layouts.map((layout) => ({ ...layout, placements: layout.placements.filter(isPinned) })),
  );
  const isWanted = (placement: Placement): boolean => {
    const counts = left.get(placement.part);
    if (isPinned(placement)) return true;
    return (
      !!counts &&
      !changed.has(placement.part) &&
      counts[placement.optional ? "optionalQuantity" : "quantity"]-- > 0
    );
  };
  const layouts = plan.layouts.flatMap(({ stock, width, height, placements: all, cuts }): Layout | [] => {
    const placements = all.filter(isWanted).map((placement) => ({ ...placement }));
    if (!placements.some((placement) => !placement.optional || isPinned(placement))) return [];
    const layout = { stock, width, height, placements, ...(cuts && isGuillotine(job) && { cuts }) };
    const isEdited = placements.length < all.length || placements.some(isPinned);
    if (!isEdited || !placements.every(({ part }) => parts.has(part))) return layout;
    const { job: own } = metalJobOfLayout(job, layout);
    return fitted(own, withoutOverhang(own, layout));
  });
  // Equal layouts become one object, unless pins set them apart.
  const shared = withSharing({
    layouts: layouts.filter(({ placements }) => !placements.some(isPinned)),
    unplaced: [],
  });
  let next = 0;
  return layouts.map((layout) => (layout.placements.some(isPinned) ? layout : shared.layouts[next++]));
}
