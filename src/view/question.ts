import { UserError } from "../../support/errors.ts";

/** The parameters of a request. A missing or malformed one is a `UserError`. */
export class Question {
  readonly #parameters: URLSearchParams;
  /** Fires when the page no longer wants the answer. */
  readonly signal: AbortSignal;

  constructor(parameters: URLSearchParams, signal: AbortSignal) {
    this.#parameters = parameters;
    this.signal = signal;
  }

  all(name: string): string[] {
    return this.#parameters.getAll(name);
  }

  text(name: string): string {
    const text = this.#parameters.get(name);
    if (text === null) throw new UserError(`${name} is missing`);
    return text;
  }

  number(name: string, least: number = 0, most: number = Number.MAX_SAFE_INTEGER): number {
    const text = this.text(name);
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? "" : ` from ${least} to ${most}`;
    throw new UserError(`${name} must be a whole number${range}`);
  }

  optionalNumber(name: string): number | undefined {
    return this.#parameters.has(name) ? this.number(name) : undefined;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const text = this.text(name);
    const choice = choices.find((each) => each === text);
    if (choice === undefined) throw new UserError(`${name} must be one of ${choices.join(", ")}`);
    return choice;
  }
}
