import { InputError, type Plan } from "@lamiera/model";

/** There is no valid plan to give: one failed verification, or every worker died before it had one. */
export class PlanError extends Error {
  override readonly name = "PlanError";
  /** The best plan of the run that did pass verification, if there was one. */
  readonly plan?: Plan;

  constructor(message: string, plan?: Plan) {
    super(message);
    // Not enumerable, or an uncaught error would print the whole plan.
    Object.defineProperty(this, "plan", { value: plan, enumerable: false });
  }
}

/** A refused option. It keeps the option's name, so that the command can spell it as a flag. */
export class OptionError extends InputError {
  constructor(
    readonly option: string,
    cause: string,
    remedy: string,
  ) {
    super({ place: `option ${option}`, cause, remedy });
  }
}
