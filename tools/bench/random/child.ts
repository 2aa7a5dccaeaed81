/** Runs the trials whose seeds its parent sends. A hang or a crash then costs one trial, not the whole run. */
import { runTrial, trialOf } from "./trial";

export type Answer = { outcome: string } | { failure: string };

process.on("message", async (seed: number) => {
  const answer: Answer = await runTrial(trialOf(seed)).then(
    (outcome) => ({ outcome }),
    (error: Error) => ({ failure: error.stack ?? String(error) }),
  );
  process.send?.(answer);
});
