/** The routines that a file defines, and its calls of them. Old code mismatches them on purpose, so that only warns. */
import { counted } from "../../../../support/text.ts";
import { SourceError, type Warning } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Argument, Entry, Type, Unit } from "./tree.ts";
import { describeType, isSameType } from "./types.ts";

interface Call {
  readonly name: syntax.Name;
  readonly actuals: readonly Argument[];
  readonly result?: Type;
}

export class Interfaces {
  readonly #defined = new Set<string>();
  readonly #calls: Call[] = [];

  constructor(units: readonly syntax.ProgramUnit[]) {
    const mains = units.filter(({ kind }) => kind === "program");
    if (mains.length > 1)
      throw new SourceError(
        mains[1].position,
        "this starts a second main program (is there an END too many?)",
      );
    for (const { kind, name, body } of units) {
      if (name && kind !== "program") this.#define(name);
      for (const statement of body) if (statement.kind === "entry") this.#define(statement.name);
    }
  }

  isDefined(name: string): boolean {
    return this.#defined.has(name);
  }

  noteCall(call: Call): void {
    if (this.isDefined(call.name.text)) this.#calls.push(call);
  }

  mismatches(units: readonly Unit[]): Warning[] {
    const routines = units.filter(({ kind }) => kind !== "program");
    const entries = new Map(routines.flatMap((unit) => unit.entries.map((entry) => [entry.name, entry])));
    return this.#calls.flatMap((call) => {
      const entry = entries.get(call.name.text);
      const message = entry && mismatch(call, entry);
      return message ? [{ position: call.name.position, message }] : [];
    });
  }

  #define({ text, position }: syntax.Name): void {
    if (this.#defined.has(text)) throw new SourceError(position, `'${text}' is defined twice`);
    this.#defined.add(text);
  }
}

function mismatch({ actuals, result }: Call, { name, dummies, result: returned }: Entry): string | undefined {
  if (result && !returned) return `'${name}' is a subroutine, but is used as a function`;
  if (returned && !result) return `'${name}' is a function, but is called as a subroutine`;
  if (result && returned && differ(result, returned.type))
    return `'${name}' returns ${describeType(returned.type)}, but is ${describeType(result)} here`;
  if (actuals.length !== dummies.length)
    return `'${name}' takes ${counted(dummies.length, "argument")}, but is given ${actuals.length}`;
  for (const [index, dummy] of dummies.entries()) {
    const actual = actuals[index];
    if ("type" in dummy && "type" in actual && differ(dummy.type, actual.type))
      return `argument '${dummy.name}' of '${name}' is ${describeType(dummy.type)}, but is given ${describeType(actual.type)}`;
  }
  return undefined;
}

function differ(one: Type, other: Type): boolean {
  return one.kind === "character" ? other.kind !== "character" : !isSameType(one, other);
}
