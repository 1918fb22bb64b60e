/**
 * How private scalars get back to the loop's routine. Each share leaves its values in its own elements of hidden
 * arrays, which are gathered in order after the `join`. So no lock is needed, and the schedule changes no sum.
 */
import type { Position } from "../../source.ts";
import type { Expression, NumericType, Place, Statement, Variable } from "../check/tree.ts";
import { LOGICAL } from "../check/types.ts";
import { assignment, hiddenVariable } from "./hidden.ts";
import type { Accumulator } from "./reductions.ts";
import type { Sharing } from "./sharing.ts";
import { placeOf } from "./walk.ts";

/** As in the run-time library. */
const MOST_SHARES = 64;

function numberOf(type: NumericType, value: number): Expression {
  return {
    kind: "constant",
    type,
    value: type.kind === "integer" ? BigInt(value) : type.kind === "real" ? value : [value, 0],
  };
}

function combined(operator: Accumulator, left: Place, right: Place): Expression {
  const { type } = left;
  if (operator === "max" || operator === "min")
    return { kind: "intrinsic", type, name: operator, arguments: [left, right] };
  if (operator === "and" || operator === "or") return { kind: "logic", type, operator, left, right };
  return { kind: "arithmetic", type, operator: operator === "sum" ? "+" : "*", left, right };
}

export class Handover {
  /** What a thread does before its iterations, and after them. */
  readonly opening: Statement[] = [];
  readonly closing: Statement[] = [];
  /** What the loop's routine does before the threads start, and then for each share. */
  readonly preparing: Statement[] = [];
  readonly gathering: Statement[] = [];
  readonly arrays: Variable[] = [];
  /** For each scalar that an iteration need not assign, a private one that says whether any has. */
  readonly flags = new Map<Variable, Variable>();
  readonly #sharing: Sharing;
  readonly #position: Position;
  readonly #shares: readonly [inThread: Place, inRoutine: Place];

  /** The two places hold the number of a share. */
  constructor(sharing: Sharing, position: Position, inThread: Place, inRoutine: Place) {
    this.#sharing = sharing;
    this.#position = position;
    this.#shares = [inThread, inRoutine];
    for (const [variable, operator] of sharing.reductions) this.#reduce(placeOf(variable), operator);
    for (const variable of sharing.lasting) this.#keepLast(placeOf(variable));
  }

  /** The same statements, but setting the flags. */
  flagged(body: readonly Statement[]): Statement[] {
    return body.flatMap((statement) => {
      const flags = [...(this.#sharing.flow.assignedBy.get(statement) ?? [])].flatMap(
        (each) => this.flags.get(each) ?? [],
      );
      const copy = { ...statement };
      if ("body" in copy) copy.body = this.flagged(copy.body);
      if (copy.kind === "if") copy.otherwise = this.flagged(copy.otherwise);
      return [...flags.map((flag) => setFlag(flag, true, statement.position)), copy];
    });
  }

  /** Gives where the routine finds a share's value. */
  #pass(place: Place): Place {
    const array = hiddenVariable(place.type, this.#position, MOST_SHARES);
    const [sent, received] = this.#shares.map((share) => ({ ...placeOf(array), subscripts: [share] }));
    this.arrays.push(array);
    this.closing.push(assignment(sent, place, this.#position));
    return received;
  }

  #reduce(place: Place, operator: Accumulator): void {
    const position = this.#position;
    if (operator === "sum" || operator === "prod") {
      this.opening.push(
        assignment(place, numberOf(place.type as NumericType, operator === "sum" ? 0 : 1), position),
      );
    } else {
      // With these operators it does no harm that every share counts the first value.
      const first = placeOf(hiddenVariable(place.type, position));
      this.preparing.push(assignment(first, place, position));
      this.opening.push(assignment(place, first, position));
    }
    this.gathering.push(assignment(place, combined(operator, place, this.#pass(place)), position));
  }

  #keepLast(place: Place): void {
    const position = this.#position;
    const copy = assignment(place, this.#pass(place), position);
    if (this.#sharing.flow.assigned.has(place.variable)) return void this.gathering.push(copy);
    const flag = hiddenVariable(LOGICAL, position);
    this.flags.set(place.variable, flag);
    this.opening.push(setFlag(flag, false, position));
    this.gathering.push({
      kind: "if",
      condition: this.#pass(placeOf(flag)),
      body: [copy],
      otherwise: [],
      position,
    });
  }
}

function setFlag(flag: Variable, value: boolean, position: Position): Statement {
  return assignment(placeOf(flag), { kind: "constant", type: LOGICAL, value }, position);
}
