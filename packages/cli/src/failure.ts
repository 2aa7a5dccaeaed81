import { OptionError, PlanError } from "@lamiera/engine";
import { ProblemList } from "@lamiera/inputs";
import { InputError } from "@lamiera/model";
import { EXIT } from "./exit";
import { flagOf } from "./options/search";

/** What to tell the user of an error, and how to exit. Only a fault that nothing foresaw shows a stack. */
export function describeFailure(error: unknown): { message: string; exitCode: number } {
  if (error instanceof OptionError) {
    const { message } = new InputError({ ...error.problem, place: flagOf(error.option) });
    return { message, exitCode: EXIT.badInput };
  }
  if (error instanceof ProblemList) {
    const messages = error.problems.map((problem) => new InputError(problem).message);
    return { message: messages.join("\nerror: "), exitCode: EXIT.badInput };
  }
  if (error instanceof InputError) return { message: error.message, exitCode: EXIT.badInput };
  if (error instanceof PlanError) return { message: error.message, exitCode: EXIT.fault };
  const trace = (error instanceof Error && error.stack) || String(error);
  return { message: `a fault in Lamiera; please report it with your input.\n${trace}`, exitCode: EXIT.fault };
}
