import { compareScores, SCORE, type Solution } from "@lamiera/model";
import type { Candidate, Report } from "./protocol";

/** A proof covers a score's first entries: what is left out, the cost, the waste and the soft violations. */
const PROVEN_OBJECTIVES = SCORE.finish;

const BOUNDS = ["wasteLowerBound", "costLowerBound"] as const;
type Bounds = Pick<Solution, (typeof BOUNDS)[number]>;

/** The best that a run's workers have found and proved. The order in which workers report changes nothing. */
export class Standings {
  best?: Candidate;
  private leader = Infinity;
  private first?: Candidate;
  private proof?: number[];
  private readonly bestOfWorker = new Map<number, Candidate>();
  private readonly statsOfWorker: Solution["stats"][] = [];
  /** A bound holds only among plans that leave out the same area, which is a score's first entry. */
  private readonly boundsByMissingArea = new Map<number, Bounds>();

  constructor(start?: Candidate) {
    this.best = this.first = start;
  }

  /** Takes in a worker's report, and says whether it beats all before it. A tie goes to the lowest worker. */
  add(worker: number, report: Report): boolean {
    const { score, candidate, optimal, stats } = report;
    if (stats) this.statsOfWorker[worker] = stats;
    if (optimal) this.proof = score;
    const bounds = this.boundsByMissingArea.get(score[0]) ?? {};
    for (const name of BOUNDS) if ((report[name] ?? -1) > (bounds[name] ?? -1)) bounds[name] = report[name];
    this.boundsByMissingArea.set(score[0], bounds);
    if (!candidate) return false;
    this.first ??= candidate;
    this.bestOfWorker.set(worker, candidate);
    const order = this.best ? compareScores(score, this.best.score) : -1;
    if (order < 0 || (order === 0 && worker <= this.leader)) [this.best, this.leader] = [candidate, worker];
    return order < 0;
  }

  /** What is known of a candidate besides its layouts. */
  claimsFor({ score }: Candidate): Pick<Solution, "optimal" | "stats"> & Bounds {
    return {
      optimal: this.proof?.slice(0, PROVEN_OBJECTIVES).every((value, i) => value === score[i]),
      ...this.boundsByMissingArea.get(score[0]),
      stats: this.statsOfWorker[this.leader] ?? this.statsOfWorker.find(Boolean),
    };
  }

  /** Every candidate still at hand, best first, to fall back on when a plan fails verification. */
  candidates(): Candidate[] {
    const all = new Set([...this.bestOfWorker.values(), ...(this.first ? [this.first] : [])]);
    return [...all].sort((a, b) => compareScores(a.score, b.score));
  }
}
