import { compareScores, InputError, iterationBudget, scoreOf, timeBudget, type Search } from "@lamiera/model";
import { candidateOf, solutionOf } from "./candidate";
import { loadMethod } from "./methods";
import type { Candidate, Task, WorkerPort } from "./protocol";

/** Runs a task's method on a worker, and says how it ended. */
export async function serve(task: Task, port: WorkerPort, load = loadMethod): Promise<void> {
  try {
    const method = await load(task.job.process, task.method);
    await method.run(task.job, searchOf(task, port));
    port.send({ kind: "done" });
  } catch (error) {
    if (error instanceof InputError) port.send({ kind: "refused", problem: error.problem });
    else port.send({ kind: "failed", reason: (error instanceof Error && error.stack) || String(error) });
  }
}

function searchOf({ job, options, seed, worker, workers, limit, start }: Task, port: WorkerPort): Search {
  let bestScore: number[] | undefined;
  let movedDeadline: number | undefined;
  const versusBest = (score: number[]): number => (bestScore ? compareScores(score, bestScore) : -1);
  return {
    options,
    seed,
    worker,
    workers,
    start,
    budget:
      "deadline" in limit
        ? timeBudget(() => movedDeadline ?? limit.deadline)
        : iterationBudget(limit.iterations),
    attach: (name, text) => port.send({ kind: "attachment", name, text }),

    report(solution) {
      const { optimal, wasteLowerBound, costLowerBound, stats } = solution;
      const score = scoreOf(job, solution);
      if (!score.every(Number.isFinite)) throw new Error(`A solution has the score ${score.join(", ")}`);
      const candidate = versusBest(score) <= 0 ? candidateOf(job, solution, score) : undefined;
      if (candidate) bestScore = score;
      port.send({ kind: "report", score, candidate, optimal, wasteLowerBound, costLowerBound, stats });
    },

    async exchange() {
      let latest: Candidate | undefined;
      let size = 0;
      for (const message of await port.poll()) {
        if (message.kind === "deadline") movedDeadline = message.deadline;
        if (message.kind !== "relay") continue;
        latest = message.candidate;
        size += latest.json.length;
      }
      if (!latest) return undefined;
      port.send({ kind: "read", size });
      if (versusBest(latest.score) >= 0) return undefined;
      bestScore = latest.score;
      return solutionOf(latest);
    },
  };
}
