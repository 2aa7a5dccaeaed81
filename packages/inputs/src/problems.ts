import { InputError, type Problem } from "@lamiera/model";

/** Past this many, the input is not what it was taken for, and reading on would only take time. */
const MOST_PROBLEMS = 500;

/** An error that is the first of `problems`, and carries the others. */
export class ProblemList extends InputError {
  constructor(readonly problems: Problem[]) {
    super(problems[0]);
  }
}

/** Gathers what is wrong with the inputs, so that one run tells of all of it. */
export class Problems {
  private readonly byMessage = new Map<string, Problem>();

  get found(): Problem[] {
    return [...this.byMessage.values()];
  }

  /** What `read` gives, or undefined once its problem is noted. */
  attempt<T>(file: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return this.note(file, error);
    }
  }

  attemptAsync<T>(file: string, read: () => Promise<T>): Promise<T | undefined> {
    return read().catch((error: unknown) => this.note(file, error));
  }

  /** For a step that nothing can follow if it fails. */
  insist<T>(file: string | undefined, read: () => T): T {
    try {
      return read();
    } catch (error) {
      this.note(file, error);
      throw new ProblemList(this.found);
    }
  }

  note(file: string | undefined, error: unknown): undefined {
    if (!(error instanceof InputError) || error instanceof ProblemList) throw error;
    const { message, problem } = error.inFile(file);
    this.byMessage.set(message, problem);
    if (this.byMessage.size >= MOST_PROBLEMS) throw new ProblemList(this.found);
    return undefined;
  }
}
