import { normalAngle } from "@lamiera/geometry";
import {
  isSheet,
  stocksById,
  stocksOf,
  usedExtent,
  type Job,
  type Layout,
  type Occupied,
  type Part,
  type Placement,
  type Solution,
  type Stock,
} from "@lamiera/model";
import { copiesLeft, unplacedOf, withoutSheets } from "./tally";

/** A length of coil may differ from what its copies need by this share of its shorter side, and is left as it is. */
const COIL_ROUNDING = 5e-7;

/** One run of a solver, on all or some of a metal's copies. */
export interface Stage {
  /** The job that the solver gets. */
  job: Job;
  start?: Solution;
  /** The metal's solution, from the solver's. */
  restore(found: Solution): Solution;
}

/** Layouts that stay as they are, but for what a stage adds to them. */
export interface Kept extends Solution {
  /** Those of the layouts that may take more copies. Each is at one place only. */
  open: Layout[];
  /** No layout may be added. */
  isClosed?: boolean;
}

export function wholeStage(job: Job, start?: Solution): Stage {
  return { job, start, restore: (found) => found };
}

/**
 * A stage that nests the copies that are not kept, of the parts that it `takes`. Each open layout becomes a stock of
 * its own, with its copies fixed on it. What a solver proves of that job says nothing of the metal's, and is dropped.
 */
export function stageAround(
  job: Job,
  kept: Kept,
  takes: (part: Part) => boolean = () => true,
): Stage & { idOf(layout: Layout): string } {
  const left = copiesLeft(job, kept.layouts);
  const copies = [...new Set(kept.layouts)].flatMap(({ placements }) => placements);
  const turns = new Map(copies.map(({ part, rotation }) => [part, rotation]));
  const wanted = job.parts.map((part) => ({
    ...alongGrain(part, turns.get(part.id)),
    ...(takes(part) ? left.get(part.id) : { quantity: 0, optionalQuantity: 0 }),
  }));
  // A solver adds optional copies only beside compulsory ones, so with none of those left they stand in for them.
  const onlyFills = wanted.every(({ quantity }) => quantity === 0);
  const parts = onlyFills
    ? wanted.map((part) => ({
        ...part,
        quantity: part.optionalQuantity,
        optionalQuantity: 0,
        hardPrecedence: undefined,
      }))
    : wanted;

  const stocks = stocksById(job);
  let prefix = "kept ";
  while ([...stocks.keys()].some((id) => id.startsWith(prefix))) prefix += "'";
  const ids = new Map(kept.open.map((layout, index) => [layout, `${prefix}${index + 1}`]));
  const open = new Map([...ids].map(([layout, id]) => [id, layout]));
  const occupied = [...open].flatMap(([id, layout]) => {
    const stock = stocks.get(layout.stock);
    return stock ? occupiedStock(stock, id, layout, onlyFills) : [];
  });
  const offered = [
    ...occupied,
    ...(onlyFills || kept.isClosed ? [] : stocksOf(withoutSheets(job, kept.layouts))),
  ];

  return {
    job: { ...job, parts, [job.sheets ? "sheets" : "coils"]: offered } as Job,
    idOf: (layout) => ids.get(layout) ?? layout.stock,
    restore(found) {
      const grown = new Set(found.layouts.map(({ stock }) => open.get(stock)));
      const layouts = [
        ...kept.layouts.filter((layout) => !grown.has(layout)),
        ...found.layouts.map((layout) => joined(open.get(layout.stock), layout, onlyFills)),
      ];
      const reasons = onlyFills ? kept.unplaced : [...kept.unplaced, ...found.unplaced];
      return { layouts, unplaced: unplacedOf(job, layouts, reasons), stats: found.stats };
    },
  };
}

/** A part whose copies share one grain has that of a copy which is kept, at the angle `turn`. */
function alongGrain(part: Part, turn: number | undefined): Part {
  if (turn === undefined || !("sameGrain" in part && part.sameGrain)) return part;
  const along = [turn, turn + 180].map(normalAngle);
  const isAlong = (angle: number): boolean => Math.abs(Math.sin(((angle - turn) * Math.PI) / 180)) < 1e-9;
  return { ...part, rotations: part.rotations === "any" ? along : part.rotations.filter(isAlong) };
}

function occupiedStock(
  stock: Stock,
  id: string,
  { placements, width }: Layout,
  onlyFills: boolean,
): Stock & Occupied {
  const fixed = { placements, length: width };
  if (isSheet(stock)) return { ...stock, id, quantity: 1, fixed };
  return { ...stock, id, maxLength: onlyFills ? width : stock.maxLength, fixed };
}

function joined(kept: Layout | undefined, added: Layout, asOptional: boolean): Layout {
  if (!kept) return added;
  const copies = added.placements.map((placement) =>
    asOptional ? { ...placement, optional: true } : placement,
  );
  return {
    ...added,
    stock: kept.stock,
    width: Math.max(kept.width, added.width),
    placements: [...kept.placements, ...copies],
  };
}

/** A length of coil cut back, or let out, to what its copies need. */
export function fitted(job: Job, layout: Layout): Layout {
  if (job.sheets) return layout;
  const width = usedExtent(job, layout.placements).width + job.edgeMargin;
  const isRight = Math.abs(width - layout.width) < COIL_ROUNDING * Math.min(width, layout.height);
  return isRight ? layout : { ...layout, width };
}

/** A length of coil without the optional copies that reach past its compulsory and pinned ones. */
export function withoutOverhang(job: Job, layout: Layout): Layout {
  if (job.sheets) return layout;
  const isFirm = ({ optional, pinned }: Placement): boolean => !optional || pinned === true;
  const front = usedExtent(job, layout.placements.filter(isFirm)).width;
  const most = front + COIL_ROUNDING * Math.min(front, layout.height);
  return {
    ...layout,
    placements: layout.placements.filter((copy) => isFirm(copy) || usedExtent(job, [copy]).width <= most),
  };
}

export function isGuillotine(job: Job): boolean {
  return job.process === "punching" && Boolean(job.guillotine);
}
