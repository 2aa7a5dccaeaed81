export interface Violation {
  /** A short fixed name, such as `overlap` or `hard-precedence`. */
  rule: string;
  message: string;
  /** An index into the plan's `layouts`. Messages count layouts from 1. */
  layout?: number;
  /** The ids of the parts concerned. */
  parts?: string[];
}

export interface Verdict {
  valid: boolean;
  violations: Violation[];
  /** What leaves the plan valid, but should be known before it is cut. Left out if there is nothing. */
  warnings?: Violation[];
}

/** A heap of n copies at one pose breaks a rule n squared times, which nobody wants to wait for or read. */
const MOST_PER_RULE = 100;

/** Collects violations, up to a limit for each rule. */
export class Findings {
  readonly violations: Violation[] = [];
  readonly warnings: Violation[] = [];
  private readonly counts = new Map<string, number>();

  add(
    rule: string,
    text: string,
    where: Pick<Violation, "layout" | "parts"> = {},
    list = this.violations,
  ): void {
    if (this.isFull(rule)) return;
    this.counts.set(rule, (this.counts.get(rule) ?? 0) + 1);
    const sentence = where.layout === undefined ? text : `On layout ${where.layout + 1}, ${text}`;
    const rest = this.isFull(rule) ? " Further violations of this rule are not listed." : "";
    const message = `${sentence[0].toUpperCase()}${sentence.slice(1)}.${rest}`;
    list.push({ rule, message, ...where });
  }

  warn(rule: string, text: string, where?: Pick<Violation, "layout" | "parts">): void {
    this.add(rule, text, where, this.warnings);
  }

  isFull(rule: string): boolean {
    return this.counts.get(rule) === MOST_PER_RULE;
  }
}

export function quoted(id: string): string {
  return JSON.stringify(id);
}

/** A number without the noise in its last digits. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}
