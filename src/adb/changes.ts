import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { hex } from "../../support/text.ts";
import type { Watchpoint, WatchReport } from "../debugger/session.ts";
import { View } from "../debugger/values/view.ts";
import { partName } from "../program/part-names.ts";
import { shapeOf } from "../program/shapes.ts";
import { plain, sizeOf, type Type } from "../program/types.ts";
import { partOf } from "../debugger/values/value.ts";
import type { Context } from "./context.ts";
import { type Target, targetText } from "./targets.ts";

/** What `)watch` and `)awatch` were given. */
export const WATCHED = new WeakMap<Watchpoint, Target>();

/** A larger array or range is shown only where it changed. */
const LONGEST_WHOLE = 32;
const WORD = 4;

/** A pointer's string is shown as it was in this state. */
export function seenFrom(target: Target, state: MachineState, thread: Thread | undefined): Target {
  const { value } = target;
  return value && thread
    ? { ...target, value: { ...value, view: new View({ state, thread, frame: 0 }) } }
    : target;
}

interface Part {
  readonly target: Target;
  readonly start: number;
  readonly end: number;
}

/** The smallest element or member of a large object that holds the bytes from `first` to `last`. */
function partHolding(whole: Target, size: number, first: number, last: number): Part {
  let { value } = whole;
  let [start, end] = [0, size];
  if (size <= LONGEST_WHOLE) return { target: whole, start, end };
  if (!value) {
    start = first - (first % WORD);
    const target = { ...whole, name: `+0x${hex(start)}` };
    return { target, start, end: Math.min(size, last - (last % WORD) + WORD) };
  }
  for (;;) {
    const type = plain(value.type);
    if (type.kind === "array" && type.string) break;
    const element = type.kind === "array" && shapeOf(type).element;
    const stride = (element && sizeOf(element)) || 1;
    const inner: readonly { type: Type; offset: number; bits?: unknown }[] = element
      ? [{ type: element, offset: first - start - ((first - start) % stride) }]
      : "members" in type
        ? (type.members ?? [])
        : [];
    const found = inner.find(
      (one) =>
        !one.bits && start + one.offset <= first && last < start + one.offset + (sizeOf(one.type) ?? 0),
    );
    if (!found) break;
    value = partOf(value, found.type, found.offset);
    start += found.offset;
    end = start + sizeOf(found.type)!;
  }
  const name = end - start < size ? partName(whole.value!.type, start, end - start) : whole.name;
  return { target: { ...whole, name, value }, start, end };
}

/** Such as "old value 1, new value 2". The two targets differ only in the states from which they are seen. */
export function changeText(
  context: Context,
  [earlier, later]: readonly [Target, Target],
  old: Uint8Array,
  now: Uint8Array,
): string {
  const differs = (byte: number, n: number): boolean => byte !== now[n];
  const [first, last] = [old.findIndex(differs), old.findLastIndex(differs)];
  if (first < 0 && old.length > LONGEST_WHOLE) return "no byte changed";
  const [was, is] = [earlier, later].map((target) => partHolding(target, old.length, first, last));
  const text = ({ target, start, end }: Part, bytes: Uint8Array): string =>
    targetText(context, target, bytes.subarray(start, end));
  const where = is.target.name === later.name ? "" : `at ${is.target.name}, `;
  return `${where}old value ${text(was, old)}, new value ${text(is, now)}`;
}

/** What a watchpoint's stop says of a target. Undefined if its bytes are not at hand. */
export function typedValues(context: Context, watched: Target, report: WatchReport): string | undefined {
  const { state, currentThread } = context.session;
  const [old, now] = report.whole;
  if (!old || !now || !state) return undefined;
  const target = seenFrom(watched, state, currentThread);
  if (report.isWrite) return changeText(context, [target, target], old, now);
  const offset = target.kind === "memory" ? report.address - target.address : 0;
  const { target: part, start, end } = partHolding(target, now.length, offset, offset);
  const where = part.name === target.name ? "" : `at ${part.name}, `;
  return `${where}value ${targetText(context, part, now.subarray(start, end))}`;
}
