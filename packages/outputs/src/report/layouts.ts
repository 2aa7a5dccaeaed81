import {
  InputError,
  layoutLetter,
  metalJobOfLayout,
  metalOf,
  partArea,
  partsById,
  remnantAreaOf,
  repeatsOf,
  stockArea,
  stocksById,
  stocksOf,
  sumOf,
  type Job,
  type Layout,
  type Metal,
  type MetalJob,
  type Plan,
  type Repeat,
  type Stock,
} from "@lamiera/model";
import { toolpathOf, type Toolpath } from "@lamiera/paths";

export interface Copies {
  compulsory: number;
  optional: number;
}

/** A distinct layout. Its figures are of one sheet. */
export interface LayoutLine extends Repeat {
  letter: string;
  /** The share of the job that its parts belong to. */
  share: MetalJob;
  metal: Metal;
  stock: Stock;
  areas: Record<"stock" | "parts" | "remnants", number>;
  /** By the part's id. */
  copies: Map<string, Copies>;
  /** The ids that its remnants get on the rack. */
  remnantIds: string[];
}

export function layoutLines({ job, layouts }: Pick<Plan, "job" | "layouts">): LayoutLine[] {
  const [stocks, parts] = [stocksById(job), partsById(job)];
  let lastId = highestRemnantNumber(job);
  return repeatsOf(layouts).map(({ layout, numbers }, index) => {
    const stock = known(stocks, layout.stock, "stock");
    const share = metalJobOfLayout(job, layout);
    const copies = new Map<string, Copies>();
    for (const { part, optional } of layout.placements) {
      const count = copies.get(part) ?? { compulsory: 0, optional: 0 };
      count[optional ? "optional" : "compulsory"]++;
      copies.set(part, count);
    }
    const areas = {
      stock: stockArea(stock, layout.width),
      parts: sumOf([...copies], ([id, count]) => totalOf(count) * partArea(known(parts, id, "part"))),
      remnants: remnantAreaOf([layout]),
    };
    const metal = metalOf(share.metal, stock);
    const remnantIds = (layout.remnants ?? []).map(() => `R${++lastId}`);
    return { layout, numbers, letter: layoutLetter(index), share, metal, stock, areas, copies, remnantIds };
  });
}

/** The job's stock, and that of its rack which it could not use. */
export function rackOf(job: Job): Stock[] {
  const { sheets = [], coils = [] } = job.idleStock ?? {};
  return [...stocksOf(job), ...sheets, ...coils];
}

/** Of the ids such as `R17`. */
function highestRemnantNumber(job: Job): bigint {
  return rackOf(job).reduce((most, { id }) => {
    const number = BigInt(/^R(\d+)$/i.exec(id.trim())?.[1] ?? 0);
    return number > most ? number : most;
  }, 0n);
}

export function totalOf({ compulsory, optional }: Copies): number {
  return compulsory + optional;
}

/** Undefined unless the layout's metal says how it is cut. What cannot be cut is refused with its program, not here. */
export function toolpathIfAny(job: Job, layout: Layout): Toolpath | undefined {
  if (job.process !== "laser" || !metalJobOfLayout(job, layout).job.cutting) return undefined;
  try {
    return toolpathOf(job, layout);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function known<T>(byId: ReadonlyMap<string, T>, id: string, kind: string): T {
  const found = byId.get(id);
  if (found) return found;
  const cause = `the plan uses ${JSON.stringify(id)}, which is no ${kind} of its job`;
  throw new InputError({ cause, remedy: "Solve the job again" });
}
