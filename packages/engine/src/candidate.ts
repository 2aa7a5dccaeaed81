import { measure, scoreOf, type Job, type Solution } from "@lamiera/model";
import type { Candidate } from "./protocol";

export function candidateOf(job: Job, solution: Solution, score = scoreOf(job, solution)): Candidate {
  const { layouts, unplaced } = solution;
  return {
    score,
    summary: {
      ...measure(job, layouts),
      layouts: layouts.length,
      length: layouts.reduce((sum, layout) => sum + layout.width, 0),
      unplaced: unplaced.reduce((sum, { quantity }) => sum + quantity, 0),
    },
    json: JSON.stringify({ layouts, unplaced }),
  };
}

export function solutionOf(candidate: Candidate): Solution {
  return JSON.parse(candidate.json) as Solution;
}
