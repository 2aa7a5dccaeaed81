import type { Plan } from "@lamiera/model";
import type { Toolpath } from "@lamiera/paths";
import { layoutLines, toolpathIfAny, type LayoutLine } from "./layouts";
import { partLines, type PartLine } from "./parts";

/** The figures of a plan, which the summary, the reports and the lists share. Each is worked out when first asked for. */
export class Report {
  readonly layouts: LayoutLine[];
  private knownToolpaths?: Map<LayoutLine, Toolpath | undefined>;
  private knownParts?: PartLine[];

  /** @param date The day on which the paperwork is made. A plan has none of its own. */
  constructor(
    readonly plan: Plan,
    readonly date = new Date(),
  ) {
    this.layouts = layoutLines(plan);
  }

  get toolpaths(): ReadonlyMap<LayoutLine, Toolpath | undefined> {
    const { job } = this.plan;
    return (this.knownToolpaths ??= new Map(
      this.layouts.map((line) => [line, toolpathIfAny(job, line.layout)]),
    ));
  }

  get parts(): PartLine[] {
    return (this.knownParts ??= partLines(this.plan.job, this.layouts, this.toolpaths));
  }
}
