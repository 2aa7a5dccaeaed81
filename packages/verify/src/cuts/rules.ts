import { guillotineOf, type Cut, type Guillotine, type PunchingJob, type PunchingPart } from "@lamiera/model";
import { blameIn, type Copy, type ResolvedLayout } from "../copies";
import { figure, type Findings } from "../findings";
import { gridSteps } from "../precision";
import { Pieces, type Axis, type Piece, type Slit, type Span } from "./pieces";

/** Every length in this file is a whole number of half grid steps, since a cut's line is the middle of its kerf. */
interface SpannedCopy extends Span {
  copy: Copy<PunchingPart>;
}

/** Replays each layout's cuts on a guillotine job of one metal. */
export function checkCuts(
  job: PunchingJob,
  layouts: ResolvedLayout<PunchingPart>[],
  findings: Findings,
): void {
  const rules = guillotineOf(job);
  if (!rules) return;
  for (const resolved of layouts) {
    const { cuts } = resolved.layout;
    if (!cuts) {
      findings.add("cuts-missing", "there is no list of cuts, which a guillotine job needs", {
        layout: resolved.index,
      });
      continue;
    }
    const replay = new Replay(job, rules, resolved, findings);
    // After a cut that cannot be made, the pieces are not known.
    if (cuts.every((cut, index) => replay.make(cut, index))) replay.checkEnd();
  }
}

class Replay {
  private readonly pieces = new Pieces<SpannedCopy>();
  private readonly sheet: [number, number];

  constructor(
    private readonly job: PunchingJob,
    private readonly rules: Required<Guillotine>,
    private readonly resolved: ResolvedLayout<PunchingPart>,
    private readonly findings: Findings,
  ) {
    const copies = resolved.copies.map((copy): SpannedCopy => {
      const { x, y, rotation } = copy.placement;
      const sides = [copy.part.width, copy.part.height].map((side) => this.steps(side));
      const [width, height] = Math.round(rotation / 90) % 2 === 0 ? sides : sides.reverse();
      const low: Span["low"] = [this.steps(x), this.steps(y)];
      return { copy, low, high: [low[0] + width, low[1] + height] };
    });
    this.sheet = [this.steps(resolved.layout.width), this.steps(resolved.layout.height)];
    this.pieces.add({ low: [0, 0], high: this.sheet, copies, stage: 0 });
  }

  /** Says whether the cut could be made, be it against the machine's limits. */
  make(cut: Cut, index: number): boolean {
    const name = (): string =>
      `cut ${index + 1}, from (${cut.from.map(figure).join(", ")}) to (${cut.to.map(figure).join(", ")})`;
    const fault = (rule: string, predicate: string): false => {
      this.findings.add(rule, `${name()}, ${predicate}`, { layout: this.resolved.index });
      return false;
    };
    const slit = this.slitOf(cut);
    if (!slit) return fault("cut-direction", "is not a line parallel to an edge of the sheet");
    const piece = this.pieces.take(slit);
    if (!piece)
      return fault("cut-edge-to-edge", "does not run from edge to edge of a piece that exists by then");

    const { axis, low, high } = slit;
    const hit = piece.copies.find((copy) => copy.low[axis] < high && low < copy.high[axis]);
    if (hit) {
      blameIn(this.resolved, this.findings)("cut-through-part", [hit.copy], `is damaged by ${name()}`);
      return false;
    }
    const { maxCut, minWidth, stages } = this.rules;
    if (slit.end - slit.start > this.steps(maxCut)) fault("max-cut", `is longer than the blade, ${maxCut}`);
    if (Math.min(piece.high[0] - piece.low[0], piece.high[1] - piece.low[1]) < this.steps(minWidth))
      fault("min-width", `is made in a piece narrower than ${minWidth}, which cannot be held`);
    let made = piece;
    if (!this.isTrim(piece, slit)) {
      made = { ...piece, axis, stage: piece.stage + Number(axis !== piece.axis) };
      const stage = Math.max(made.stage, cut.stage);
      if (stage > stages) fault("stages", `is of stage ${stage}, and the job allows ${stages}`);
      else if (cut.stage < made.stage) fault("cut-stage", `is of stage ${made.stage}, not ${cut.stage}`);
    }
    this.keep(made, axis, piece.low[axis], low);
    this.keep(made, axis, high, piece.high[axis]);
    return true;
  }

  /** Each copy must be a piece of its own, with nothing around it, and each remnant must be in one piece. */
  checkEnd(): void {
    const blame = blameIn(this.resolved, this.findings);
    for (const { low, high, copies } of this.pieces.all) {
      const [first, second] = copies;
      if (second) blame("not-cut-out", [first.copy, second.copy], "are still one piece after the last cut");
      else if (first && [first.low, first.high].join() !== [low, high].join())
        blame("not-cut-out", [first.copy], "is not cut to its size after the last cut");
    }
    const { layout, index } = this.resolved;
    const leftovers = [...this.pieces.all].filter(({ copies }) => copies.length === 0);
    layout.remnants?.forEach(({ x, y, width, height }, number) => {
      const [left, bottom, right, top] = [x, y, x + width, y + height].map((length) => this.steps(length));
      const holds = ({ low, high }: Span): boolean =>
        low[0] <= left && low[1] <= bottom && right <= high[0] && top <= high[1];
      if (!leftovers.some(holds))
        this.findings.add("remnant", `remnant ${number + 1} is not left whole by the cuts`, {
          layout: index,
        });
    });
  }

  private steps(length: number): number {
    return 2 * gridSteps(this.job, length);
  }

  private slitOf(cut: Cut): Slit | undefined {
    const [from, to] = [cut.from, cut.to].map((point) =>
      point.map((value) => gridSteps(this.job, 2 * value)),
    );
    if (![...from, ...to].every(Number.isFinite) || (from[0] === to[0]) === (from[1] === to[1]))
      return undefined;
    const axis = from[0] === to[0] ? 0 : 1;
    const half = this.steps(this.rules.kerf) / 2;
    const ends = [from[1 - axis], to[1 - axis]];
    return {
      axis,
      low: from[axis] - half,
      high: from[axis] + half,
      start: Math.min(...ends),
      end: Math.max(...ends),
    };
  }

  /** Trimming one copy out of its piece, or the edge margin off the sheet, counts as no stage. */
  private isTrim({ copies }: Piece<SpannedCopy>, { axis, low, high }: Slit): boolean {
    const margin = this.steps(this.job.edgeMargin);
    return copies.length <= 1 || high <= margin || low >= this.sheet[axis] - margin;
  }

  /** Keeps what lies between two values of a piece. A kerf that overhangs its edge leaves nothing there. */
  private keep(piece: Piece<SpannedCopy>, axis: Axis, from: number, to: number): void {
    if (to <= from) return;
    const [low, high]: Span["low"][] = [[...piece.low], [...piece.high]];
    [low[axis], high[axis]] = [from, to];
    const copies = piece.copies.filter((copy) => copy.low[axis] < to && from < copy.high[axis]);
    this.pieces.add({ ...piece, low, high, copies });
  }
}
