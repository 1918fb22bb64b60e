import { UserError } from "../../support/errors.ts";

/** A moment in one thread's own life, which does not move when other code takes more or less time. */
export type Moment =
  /** `offset` instructions after it has come to `address` for the `count`th time. */
  | { readonly kind: "arrival"; readonly address: number; readonly count: number; readonly offset: number }
  | { readonly kind: "wait"; readonly count: number }
  | { readonly kind: "end" };

/** Threads go by the journal's ids, which are never reused. */
export interface Switch {
  readonly thread: number;
  readonly moment: Moment;
  readonly to: number;
}

export type Schedule = readonly Switch[];

const PLAIN = "plain";
const SWITCH = /^(\d+)@(?:end|(wait|[\da-f]{1,8})(?:\.([1-9]\d*))?(?:\+(\d+))?):(\d+)$/;

function formatMoment(moment: Moment): string {
  if (moment.kind === "end") return "end";
  const count = moment.count === 1 ? "" : `.${moment.count}`;
  if (moment.kind === "wait") return `wait${count}`;
  return `${moment.address.toString(16)}${count}${moment.offset === 0 ? "" : `+${moment.offset}`}`;
}

export function formatSchedule(schedule: Schedule): string {
  const words = schedule.map(({ thread, moment, to }) => `${thread}@${formatMoment(moment)}:${to}`);
  return words.join(",") || PLAIN;
}

function parseSwitch(word: string): Switch {
  const match = SWITCH.exec(word);
  if (match === null || (match[2] === "wait" && match[4] !== undefined))
    throw new UserError(
      `"${word.slice(0, 40)}" is not a switch such as 1@80001a2c.3:2, 1@wait.2:0 or 1@end:3`,
    );
  const [, thread, place, count = "1", offset = "0", to] = match as (string | undefined)[];
  const moment: Moment =
    place === undefined
      ? { kind: "end" }
      : place === "wait"
        ? { kind: "wait", count: Number(count) }
        : { kind: "arrival", address: parseInt(place, 16), count: Number(count), offset: Number(offset) };
  return { thread: Number(thread), moment, to: Number(to) };
}

/** Switches are parted by commas or white space; `#` starts a comment. */
export function parseSchedule(text: string): Schedule {
  const words = text.replace(/#.*/g, "").split(/[\s,]+/);
  return words.filter((word) => word !== "" && word !== PLAIN).map(parseSwitch);
}

/** Whether a `--schedule` can only be meant as the list itself. */
export const looksLikeSchedule = (text: string): boolean => text === PLAIN || /^\d+@/.test(text);
