// What every call does on its way in and out: arguments are checked, and errors and results made plain.
import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { messageOf, UserError } from "../../support/errors.ts";
import { printable } from "../../support/text.ts";
import { SourceError } from "../toolchain/source.ts";
import { TadbError } from "./error.ts";
import type { Abortable } from "./options.ts";

export function publicError(error: unknown): TadbError {
  if (error instanceof TadbError) return error;
  const message = printable(messageOf(error));
  if (error instanceof UserError)
    return new TadbError(error instanceof SourceError ? "source" : "input", message);
  return new TadbError("internal", `internal error: ${message}`, { cause: error });
}

export function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw publicError(error);
  }
}

/** Once the signal is aborted, that is the outcome, however `work` has ended. */
export async function abortable<Result>(options: Abortable, work: () => Promise<Result>): Promise<Result> {
  let signal: AbortSignal | undefined;
  try {
    demand(typeof options === "object" && options !== null, "the options", "an object", options);
    signal = options.signal;
    demand(
      signal === undefined || typeof signal?.throwIfAborted === "function",
      "signal",
      "an AbortSignal",
      signal,
    );
    await giveWay(signal);
    const result = await work();
    signal?.throwIfAborted();
    return result;
  } catch (error) {
    throw signal?.aborted
      ? new TadbError("aborted", "aborted", { cause: signal.reason })
      : publicError(error);
  }
}

/** Lets an abort that fell due during unbroken work take effect. */
export async function giveWay(signal: AbortSignal | undefined): Promise<void> {
  // The first turn may come before the timers' own.
  await setImmediate();
  await setImmediate();
  signal?.throwIfAborted();
}

export function demand(isSound: boolean, name: string, wanted: string, value: unknown): void {
  if (!isSound)
    throw new UserError(
      `${name} must be ${wanted}, not ${inspect(value, { depth: 0, breakLength: Infinity })}`,
    );
}

export function whole(
  name: string,
  value: number,
  least: number = 0,
  most: number = Number.MAX_SAFE_INTEGER,
): number {
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  demand(Number.isInteger(value) && value >= least && value <= most, name, `a whole number ${range}`, value);
  return value;
}

export function text(name: string, value: string): string {
  demand(typeof value === "string", name, "a string", value);
  return value;
}

export function texts(name: string, values: readonly string[]): string[] {
  demand(Array.isArray(values), name, "an array of strings", values);
  return values.map((value) => text(`each of ${name}`, value));
}

/** Checks an option that may be left out. */
export function optional<Value, Rest extends unknown[]>(
  check: (name: string, value: Value, ...rest: Rest) => Value,
  name: string,
  value: Value | undefined,
  ...rest: Rest
): Value | undefined {
  return value === undefined ? undefined : check(name, value, ...rest);
}

/** Just what a reader of the command line's JSON gets: no undefined members, and nothing shared. */
export const asJson = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data)) as Data;
