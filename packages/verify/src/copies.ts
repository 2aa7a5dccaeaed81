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
}

/** Looks up each placement's part. A placement that cannot be judged is reported and left out. */
export function resolveLayouts<J extends Job>(
  job: J,
  layouts: Layout[],
  findings: Findings,
): ResolvedLayout<J["parts"][number]>[] {
  const parts = new Map<string, J["parts"][number]>(job.parts.map((part) => [part.id, part]));
  return layouts.map((layout, index) => {
    const copies: Copy<J["parts"][number]>[] = [];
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
    return { index, layout, copies };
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
