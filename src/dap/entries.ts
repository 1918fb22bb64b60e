// The tree that an editor shows under a frame. Nothing in it is read before it is shown.
import { unlessRefused } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import { assignTo, childExpression, childrenOf, formatOrError, integerOf } from "../debugger/values/index.ts";
import { placeOf, type Scope, typeName, type Value, valueIn } from "../debugger/values/index.ts";
import { plain } from "../program/types.ts";
import { type Watchable, watchableOf } from "./data-breakpoints.ts";

export interface Entry {
  readonly name: string;
  text(isHex: boolean): string;
  readonly type?: string;
  readonly expression?: string;
  /** What a view of memory shows for it. */
  readonly address?: number;
  readonly children?: Listing;
  readonly watchable?: Watchable;
  set?(text: string): void;
}

export interface Listing {
  /** Given if the entries are elements, which an editor asks for a page at a time. */
  readonly length?: number;
  /** As they are now, from `start` to just before `end`. */
  entries(start?: number, end?: number): Entry[];
}

/** Writes go to the current thread, so this makes that the scope's for as long as it takes. */
export function inScope<Result>(session: Session, { thread }: Scope, action: () => Result): Result {
  const { currentThread: current, frame } = session;
  if (current === undefined || current.id === thread.id) return action();
  session.focus(thread.job, thread.number);
  try {
    return action();
  } finally {
    session.focus(current.job, current.number);
    session.frame = frame;
  }
}

function childEntries(
  session: Session,
  stale: Value,
  parent?: string,
  start?: number,
  end?: number,
): Entry[] {
  const value = valueIn(session.state!, stale);
  const { kind, slice } = childrenOf(value);
  return slice(start, end).flatMap(({ name, value: child }) => {
    const expression = parent && childExpression(value, parent, kind, name);
    // A pointer to a structure opens straight onto the members.
    if (kind === "pointee" && unlessRefused(() => childrenOf(child).kind) === "members")
      return childEntries(session, child, expression, start, end);
    return entryOf(session, name, child, expression);
  });
}

export function entryOf(session: Session, name: string, value: Value, expression?: string): Entry {
  const scope = value.view.process;
  const children = unlessRefused(() => childrenOf(value));
  const isPointer = plain(value.type).kind === "pointer";
  const listing: Listing = {
    length: children?.kind === "elements" ? children.count : undefined,
    entries: (start, end) => childEntries(session, value, expression, start, end),
  };
  return {
    name,
    text: (isHex) => formatOrError(value, { letter: isHex ? "x" : undefined }),
    type: typeName(value.type, scope),
    expression,
    address: isPointer ? unlessRefused(() => Number(integerOf(value))) : placeOf(value)?.address,
    children: children?.count ? listing : undefined,
    watchable: watchableOf(expression ?? name, value),
    set: (text) => void inScope(session, scope, () => assignTo(value, text, session)),
  };
}
