/** Decides which variables each thread of a parallel loop has for itself. */
import type { CountedLoop, Unit, Variable } from "../check/tree.ts";
import { flowOf, type Flow, type OutputTest } from "./flow.ts";
import { aliasAmong } from "./overlap.ts";
import { reductionsIn, type Accumulator } from "./reductions.ts";
import { expressionsIn, mentionsIn, statementsIn, variablesIn } from "./walk.ts";

export interface Sharing {
  readonly flow: Flow;
  readonly privates: ReadonlySet<Variable>;
  /** These are private too. */
  readonly reductions: ReadonlyMap<Variable, Accumulator>;
  /** The other private scalars whose last values outlive the loop. */
  readonly lasting: readonly Variable[];
}

/** It can tell only for the routines of this file. */
function outputTestFor(units: readonly Unit[]): OutputTest {
  const flows = new Map<Unit, Flow | undefined>();
  const isOutput: OutputTest = (callee, index, actual) => {
    const unit = units.find(
      ({ entries }) =>
        callee.kind === "external" && entries.length === 1 && entries[0].symbol === callee.symbol,
    );
    const dummy = unit?.entries[0].dummies.at(index);
    if (!unit || unit.hasAlternateReturns || !dummy || !("type" in dummy)) return false;
    if (!flows.has(unit)) {
      // A recursive call finds nothing known.
      flows.set(unit, undefined);
      flows.set(unit, flowOf(unit.body, isOutput));
    }
    const flow = flows.get(unit);
    const bounds = unit.variables.flatMap(({ dimensions }) =>
      dimensions.flatMap(({ lower, upper }) => [lower, upper ?? lower]),
    );
    if (!flow?.assigned.has(dummy) || flow.exposed.has(dummy) || variablesIn(bounds).includes(dummy))
      return false;
    return (dummy.type.size ?? actual.type.size) === actual.type.size;
  };
  return isOutput;
}

export function sharingOf({ control, hints, body }: CountedLoop, units: readonly Unit[]): Sharing {
  const flow = flowOf(body, outputTestFor(units));
  const [statements, expressions] = [statementsIn(body), expressionsIn(body)];
  const mentioned = new Set(mentionsIn(body));
  const counters = statements.flatMap((each) => (each.kind === "do" ? each.control.variable : []));
  const calls = [...statements, ...expressions].some(({ kind }) => kind === "call");
  // A copy must not be missed by a routine that looks in COMMON, nor by another name for the same memory.
  const mayCopy = (variable: Variable): boolean => {
    const { home, type } = variable;
    const isCommon = home.kind === "block" && home.block.kind === "common";
    if (isCommon && calls && !counters.includes(variable)) return false;
    return type.size !== undefined && !aliasAmong(variable, mentioned);
  };
  const reductions = new Map(
    [...reductionsIn(body)].filter(([variable]) => mayCopy(variable) && !hints.privates.includes(variable)),
  );
  const temporaries = [...flow.written].filter(
    (variable) => variable.dimensions.length === 0 && !flow.exposed.has(variable) && mayCopy(variable),
  );
  const bound = expressions.flatMap((each) =>
    each.kind === "let" ? each.bindings.map(({ target }) => target.variable) : [],
  );
  return {
    flow,
    privates: new Set([control.variable, ...hints.privates, ...reductions.keys(), ...temporaries]),
    reductions,
    lasting: temporaries.filter((variable) => variable !== control.variable && !bound.includes(variable)),
  };
}
