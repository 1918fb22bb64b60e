/** Decides whether a loop's statements and scalars are of kinds that strips can do. */
import type { CountedLoop, Expression, Statement, Variable } from "../check/tree.ts";
import type { Flow } from "./flow.ts";
import { aliasAmong } from "./overlap.ts";
import { accumulationOf, reductionsIn } from "./reductions.ts";
import { Refusal } from "./refusal.ts";
import { isWord, type Subscripts } from "./subscripts.ts";
import { expressionsIn, mentionsIn, statementsIn } from "./walk.ts";

const OBSTACLES: Partial<Record<Statement["kind"], string>> = {
  do: "it holds another loop",
  while: "it holds another loop",
  io: "it does input or output",
  call: "it calls a routine",
};

export function checkShape({ control, hints, body }: CountedLoop): void {
  if (hints.vector === "never") throw new Refusal("a directive says so");
  const others = statementsIn(body).filter(({ kind }) => kind !== "assignment" && kind !== "if");
  if (others.length > 0)
    throw new Refusal(others.map(({ kind }) => OBSTACLES[kind]).find(Boolean) ?? "it holds a jump");
  if (expressionsIn(body).some(({ kind }) => kind === "call")) throw new Refusal("it calls a function");
  if (!isWord(control.variable.type)) throw new Refusal(`${control.variable.name} is not an INTEGER*4`);
}

/** What each iteration adds to an integer such as `ix` in `ix = ix + incx`; undefined for any other variable. */
function incrementsOf(
  variable: Variable,
  body: readonly Statement[],
  subscripts: Subscripts,
): Expression[] | undefined {
  const increments: Expression[] = [];
  for (const statement of statementsIn(body)) {
    if (statement.kind !== "assignment" || statement.target.variable !== variable) continue;
    const accumulation = body.includes(statement) ? accumulationOf(statement) : undefined;
    if (accumulation?.operator !== "sum") return undefined;
    const { term } = accumulation;
    if (!isWord(variable.type) || !isWord(term.type) || !subscripts.isInvariant(term)) return undefined;
    increments.push(term);
  }
  return increments;
}

/** The scalars that pass from one iteration to the next. Those that go by steps come with their increments. */
export function carriedScalars(
  { control, body }: CountedLoop,
  flow: Flow,
  subscripts: Subscripts,
): { inductions: Map<Variable, Expression[]>; reductions: Set<Variable> } {
  if (flow.written.has(control.variable)) throw new Refusal(`it assigns ${control.variable.name}`);
  const mentioned = new Set([control.variable, ...mentionsIn(body)]);
  const accumulators = reductionsIn(body);
  const inductions = new Map<Variable, Expression[]>();
  const reductions = new Set<Variable>();
  for (const variable of mentioned) {
    if (variable.dimensions.length > 0) continue;
    const isWritten = variable === control.variable || flow.written.has(variable);
    const alias = aliasAmong(variable, isWritten ? mentioned : flow.written);
    if (alias) throw new Refusal(`${variable.name} shares memory with ${alias.name}`);
    if (!flow.written.has(variable) || !flow.exposed.has(variable)) continue;
    const increments = incrementsOf(variable, body, subscripts);
    if (increments) inductions.set(variable, increments);
    else if (accumulators.has(variable)) reductions.add(variable);
    else throw new Refusal(`${variable.name} carries a value from one iteration to the next`);
  }
  return { inductions, reductions };
}
