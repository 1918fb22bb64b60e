// Entries as the protocol has them, with references that last until the next stop.
import { Handles } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import {
  evaluate,
  formatValue,
  globalsOf,
  type Local,
  localsOf,
  type Scope,
} from "../debugger/values/index.ts";
import { optional, required } from "./arguments.ts";
import { type Entry, entryOf, inScope, type Listing } from "./entries.ts";
import { referenceTo } from "./memory.ts";
import { Registers } from "./registers.ts";

/** A client that asks for more elements at once gets them in ranges, which it can open. */
const MOST_AT_ONCE = 10_000;
const LONGEST_SUMMARY = 240;

type Shown = Pick<
  DebugProtocol.Variable,
  "value" | "type" | "variablesReference" | "indexedVariables" | "memoryReference"
>;

interface Opened {
  readonly listing: Listing;
  readonly scope: Scope;
  /** Where each name that was sent is, so that finding one element does not list them all. */
  readonly indexes: Map<string, number>;
}

const wantsHex = (args: object): boolean => optional(args, "format", "an object")?.hex === true;

function ranges(listing: Listing, start: number, end: number): Entry[] {
  let size = 100;
  while (size * 100 < end - start) size *= 10;
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, n): Entry => {
    const first = start + n * size;
    const length = Math.min(size, end - first);
    const [from, to] = [first, first + length - 1].map((at) => listing.entries(at, at + 1)[0].name);
    const entries: Listing["entries"] = (low = 0, high = length) =>
      listing.entries(first + low, first + Math.min(high, length));
    return { name: `${from}..${to}`, text: () => "", children: { length, entries } };
  });
}

export class Variables {
  readonly #session: Session;
  #opened = new Handles<Opened>(1);
  #lastReference = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  renew(): void {
    this.#opened = new Handles(this.#lastReference + 1);
  }

  scopes(scope: Scope): DebugProtocol.Scope[] {
    const registers = new Registers(this.#session, scope);
    const all: [name: string, listing: Listing, hint?: string][] = [
      ["Locals", this.#listingOf(scope, localsOf), "locals"],
      ["Globals", this.#listingOf(scope, globalsOf)],
      ["Registers", registers.scalar, "registers"],
      ["Communication registers", registers.communication, "registers"],
      ["Vector registers", registers.vector, "registers"],
    ];
    return all.map(([name, listing, presentationHint]) => ({
      name,
      presentationHint,
      variablesReference: this.#open(listing, scope),
      // Some editors unfold every scope that is not.
      expensive: presentationHint === "registers",
    }));
  }

  list(args: object): DebugProtocol.Variable[] {
    const { listing, scope, indexes } = this.#openedBy(args);
    const filter = optional(args, "filter", "a string");
    if (filter === (listing.length === undefined ? "indexed" : "named")) return [];
    const start = optional(args, "start", "a whole number") ?? 0;
    const end = Math.min(
      start + (optional(args, "count", "a whole number") || Infinity),
      listing.length ?? Infinity,
    );
    if (start >= end) return [];
    const isLong = listing.length !== undefined && end - start > MOST_AT_ONCE;
    return (isLong ? ranges(listing, start, end) : listing.entries(start, end)).map((entry, n) => {
      if (!isLong) indexes.set(entry.name, start + n);
      const shown = this.#show(entry, scope, wantsHex(args));
      const isCut = entry.children && shown.value.length > LONGEST_SUMMARY;
      const value = isCut ? `${shown.value.slice(0, LONGEST_SUMMARY)}...` : shown.value;
      return { name: entry.name, ...shown, value, evaluateName: entry.expression };
    });
  }

  /** The entry that a request's `variablesReference` and `name` stand for. */
  named(args: object): { entry: Entry; scope: Scope } {
    const { listing, scope, indexes } = this.#openedBy(args);
    const name = required(args, "name", "a string");
    const index = indexes.get(name);
    const near = index === undefined ? listing.entries(0, MOST_AT_ONCE) : listing.entries(index, index + 1);
    const entry = near.find((each) => each.name === name);
    if (entry === undefined) throw new UserError(`no variable ${name} here`);
    return { entry, scope };
  }

  set(args: object): Shown {
    const { entry, scope } = this.named(args);
    if (entry.set === undefined) throw new UserError(`${entry.name} cannot be set as a whole`);
    entry.set(required(args, "value", "a string"));
    return this.#show(this.named(args).entry, scope, wantsHex(args));
  }

  /** Only where the user has typed it to be done once may an expression assign. */
  evaluate(args: object, scope: Scope, mayAssign: boolean): Shown {
    const text = required(args, "expression", "a string").trim();
    const session = this.#session;
    const value = mayAssign
      ? inScope(session, scope, () => evaluate(text, scope, session))
      : evaluate(text, scope);
    const entry = entryOf(session, text, value, session.state === scope.state ? text : undefined);
    // A value that cannot be read is a failure here, where it hides no other.
    const strict = {
      ...entry,
      text: (isHex: boolean) => formatValue(value, { letter: isHex ? "x" : undefined }),
    };
    return this.#show(strict, scope, wantsHex(args));
  }

  setExpression(args: object, scope: Scope): Shown {
    const text = required(args, "expression", "a string");
    entryOf(this.#session, text, evaluate(text, scope)).set!(required(args, "value", "a string"));
    return this.evaluate(args, { ...scope, state: this.#session.state! }, false);
  }

  /** Names are made distinct, since requests name a variable by nothing else. */
  #listingOf(scope: Scope, variablesOf: (scope: Scope) => Local[]): Listing {
    const entries: Listing["entries"] = (start, end) => {
      const seen = new Map<string, number>();
      const all = variablesOf({ ...scope, state: this.#session.state! }).map((local) => {
        const count = (seen.get(local.name) ?? 0) + 1;
        seen.set(local.name, count);
        return { ...local, label: count === 1 ? local.name : `${local.name} #${count}` };
      });
      return all
        .slice(start, end)
        .map(({ label, name, value, isHidden }) =>
          entryOf(this.#session, label, value, isHidden ? undefined : name),
        );
    };
    return { entries };
  }

  #open(listing: Listing, scope: Scope): number {
    return (this.#lastReference = this.#opened.create({ listing, scope, indexes: new Map() }));
  }

  #openedBy(args: object): Opened {
    const reference = required(args, "variablesReference", "an integer");
    const opened = this.#opened.get(reference);
    if (opened === undefined) throw new UserError(`no variables ${reference}: the program has moved since`);
    return opened;
  }

  #show({ text, type, address, children }: Entry, scope: Scope, isHex: boolean): Shown {
    return {
      value: text(isHex),
      type,
      variablesReference: children ? this.#open(children, scope) : 0,
      indexedVariables: children?.length,
      memoryReference: address === undefined ? undefined : referenceTo(address),
    };
  }
}
