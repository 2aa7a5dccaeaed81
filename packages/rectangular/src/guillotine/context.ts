import type { TacticContext } from "../core/tactic";
import type { TreeDraft } from "./draft";
import type { Rebuilder } from "./rebuilder";

/** What the tactics of a guillotine search share. */
export interface CutContext extends Pick<
  TacticContext,
  "job" | "random" | "meanArea" | "spend" | "spent" | "mustStop"
> {
  rebuilder: Rebuilder;
  /** Hands a draft over, and says whether it is the best so far. */
  offer(draft: TreeDraft): boolean;
}
