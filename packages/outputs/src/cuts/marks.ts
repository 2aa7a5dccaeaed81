import type { Job, Layout, Point } from "@lamiera/model";
import { cutSteps } from "./steps";

/** A cut as a picture shows it, in the layout's coordinates. */
export interface CutMark {
  from: Point;
  to: Point;
  /** The number of its step in the operator's list. */
  step: number;
  /** Where the number goes. Only the first of a step's repeats has one. */
  label?: Point;
}

/** Off the middle, where a part's own name is, and where the cuts of a grid would meet. */
const LABEL_SHARE = 0.3;

export function cutMarks(job: Job, layout: Layout): CutMark[] {
  return cutSteps(job, layout).flatMap(({ number, cuts }) =>
    cuts.map(({ from, to }, repeat): CutMark => {
      const along = (axis: number): number => from[axis] + LABEL_SHARE * (to[axis] - from[axis]);
      return { from, to, step: number, ...(repeat === 0 && { label: [along(0), along(1)] }) };
    }),
  );
}
