import { countCopies } from "../core/score";
import type { CutContext } from "./context";
import { COST_SLACK, type TreeDraft } from "./draft";
import { Polish } from "./polish";
import { Repeats } from "./repeats";
import { Squeeze } from "./squeeze";
import { TUNING } from "./tuning";

type Shares = typeof TUNING.shares.single;
type TacticName = keyof Shares;

/** Gives each turn to the tactic that is furthest behind its share, and tells it what the others have found. */
export class Schedule {
  private readonly squeeze: Squeeze;
  private readonly repeats: Repeats;
  private polish: Polish | undefined;
  private readonly shares: Shares;
  /** For each tactic, its work divided by its share, and the incumbent that it last knew. */
  private readonly clocks: Shares = { squeeze: 0, patterns: 0, fewerLayouts: 0, polish: 0 };
  private readonly known: Partial<Record<TacticName, TreeDraft>> = {};

  constructor(
    private readonly context: CutContext,
    private readonly best: () => TreeDraft,
  ) {
    const { parts, softLevels } = context.job;
    const compulsory = parts.filter(({ optional }) => !optional);
    const canRepeat =
      best().layouts.length >= TUNING.repeatingSheets &&
      countCopies(compulsory) >= TUNING.repeatingCopies * compulsory.length;
    this.shares = { ...TUNING.shares[canRepeat ? "repeating" : "single"] };
    if (softLevels > 0 || compulsory.length < parts.length) this.shares.polish = TUNING.laterAimsShare;
    this.squeeze = new Squeeze(context, best());
    this.repeats = new Repeats(context);
  }

  /** Unless it `isLate` in the search, cheaper stock is sought as long as every complete draft has cost more than `enough`. */
  turn(enough: number, isLate: boolean): void {
    const { context, clocks, shares, known, squeeze, repeats } = this;
    const best = this.best();
    if (known.squeeze !== best) squeeze.restart((known.squeeze = best));
    const seeksCheaper = !isLate && (squeeze.goal === Infinity || squeeze.goal > enough * (1 + COST_SLACK));
    const names: TacticName[] = seeksCheaper
      ? ["squeeze", "patterns", "fewerLayouts", "polish"]
      : ["fewerLayouts", "polish"];
    const name = names.filter((one) => shares[one] > 0).reduce((a, b) => (clocks[b] < clocks[a] ? b : a));
    const before = context.spent();
    if (name === "squeeze") {
      squeeze.turn();
      repeats.learn(squeeze.draft);
    } else if (name === "polish") {
      if (known.polish !== best || !this.polish) this.polish = new Polish(context, best);
      this.polish.turn();
      known.polish = this.best();
    } else {
      if (known.patterns !== best) repeats.offer(best);
      repeats.turn(name === "patterns" ? "cost" : "layouts");
      known.patterns = this.best();
    }
    clocks[name] += (context.spent() - before + 1) / shares[name];
  }
}
