import {
  measure,
  repeatsOf,
  scoreOf,
  sumOf,
  type Job,
  type Layout,
  type Solution,
  type Unplaced,
} from "@lamiera/model";
import type { Candidate, Summary } from "./protocol";

/** A solution with each distinct layout once, and for each place in the cutting order the index of its layout. */
interface Packed {
  distinct: Layout[];
  order: number[];
  unplaced: Unplaced[];
}

export function candidateOf(job: Job, solution: Solution, score = scoreOf(job, solution)): Candidate {
  return { score, summary: summaryOf(job, solution), json: JSON.stringify(packed(solution)) };
}

export function solutionOf(candidate: Candidate): Solution {
  return unpacked(JSON.parse(candidate.json) as Packed);
}

/** The same solution, in which equal layouts are one object. */
export function withSharing(solution: Solution): Solution {
  return unpacked(packed(solution));
}

export function summaryOf(job: Job, { layouts, unplaced }: Solution): Summary {
  return {
    ...measure(job, layouts),
    layouts: layouts.length,
    length: sumOf(layouts, ({ width }) => width),
    unplaced: sumOf(unplaced, ({ quantity }) => quantity),
  };
}

function packed({ layouts, unplaced }: Solution): Packed {
  const repeats = repeatsOf(layouts);
  const order = new Array<number>(layouts.length);
  repeats.forEach(({ numbers }, index) => numbers.forEach((number) => (order[number - 1] = index)));
  return { distinct: repeats.map(({ layout }) => layout), order, unplaced };
}

function unpacked({ distinct, order, unplaced }: Packed): Solution {
  return { layouts: order.map((index) => distinct[index]), unplaced };
}
