import type { Job, Layout, Part, Placement } from "@lamiera/model";
import { figure, quoted, type Findings } from "./findings";

/** A placement of a known part at a finite pose. */
export interface Copy<P extends Part = Part> {
  part: P;
  placement: Placement;
}

/** A layout with its copies, ready for the rules. */
export interface ResolvedLayout<P extends Part = Part> {
  index: number;
  layout: Layout;
  copies: Copy<P>[];
  /** An earlier layout is the same in every key, so what holds of that one by itself holds of this. */
  isRepeat: boolean;
}

/** Looks up each placement's part. A placement that cannot be judged is reported and left out. */
export function resolveLayouts(job: Job, layouts: Layout[], findings: Findings): ResolvedLayout[] {
  const parts = new Map<string, Part>(job.parts.map((part) => [part.id, part]));
  const known = new Map<Layout | string, Copy[]>();
  return layouts.map((layout, index) => {
    const key = known.has(layout) || layouts.length === 1 ? layout : JSON.stringify(layout);
    const earlier = known.get(key);
    if (earlier) return { index, layout, copies: earlier, isRepeat: true };
    const copies: Copy[] = [];
    known.set(layout, copies).set(key, copies);
    for (const placement of layout.placements) {
      const { part: id, x, y, rotation } = placement;
      const part = parts.get(id);
      if (!part) {
        findings.add("unknown-part", `the job has no part ${quoted(id)}`, { layout: index, parts: [id] });
      } else if (!Number.isFinite(x + y + rotation)) {
        const text = `part ${quoted(id)} has x ${x}, y ${y} and rotation ${rotation}`;
        findings.add("not-finite", text, { layout: index, parts: [id] });
      } else copies.push({ part, placement });
    }
    return { index, layout, copies, isRepeat: false };
  });
}

/** Reports a violation by the given copies, in a sentence that begins with their names. */
export type Blame = (rule: string, copies: Copy[], predicate: string) => void;

export function blameIn({ index }: ResolvedLayout, findings: Findings, how: "add" | "warn" = "add"): Blame {
  return (rule, copies, predicate) => {
    const names = copies.map(
      ({ part, placement: { x, y } }) => `part ${quoted(part.id)} at (${figure(x)}, ${figure(y)})`,
    );
    const parts = copies.map(({ part }) => part.id);
    findings[how](rule, `${names.join(" and ")} ${predicate}`, { layout: index, parts });
  };
}
