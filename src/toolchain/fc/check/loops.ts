/** DO loops, and the `C$DIR` hints before them. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context, Mutable } from "./context.ts";
import { variableOf } from "./entities.ts";
import { checkLoopControl } from "./expressions.ts";
import { checkBlock, checkCondition, labelled } from "./statements.ts";
import type { CountedLoop, Statement, Variable } from "./tree.ts";

type Loop = Extract<syntax.Statement, { kind: "do" }>;

export function checkLoop(context: Context, loop: Loop): Statement[] {
  const { labels, loopVariables } = context;
  const { position, end } = loop;
  const control = loop.control && checkLoopControl(context, loop.control);
  const condition = loop.condition && checkCondition(context, loop.condition);
  const hints = checkDirectives(context, loop);
  if (control && loop.control) {
    refuseLoopVariable(context, control.variable, loop.control.variable);
    loopVariables.add(control.variable);
  }
  const [cycle, exit] = [labels.make(), labels.make()];
  const label = terminalLabel(loop);
  const terminal = label === undefined ? undefined : { label, isShared: loop.body.at(-1)?.kind === "do" };
  labels.loops.push({ cycle, exit, terminal });
  const body = checkBlock(context, loop.body);
  labels.loops.pop();
  if (control) loopVariables.delete(control.variable);
  const last = (end ?? loop.body.at(-1) ?? loop).position;
  body.push(...labelled(end), { kind: "label", label: cycle, position: last });
  return [
    control ? { kind: "do", control, hints, body, position } : { kind: "while", condition, body, position },
    { kind: "label", label: exit, position: last },
  ];
}

export function refuseLoopVariable(context: Context, variable: Variable, name: syntax.Name): void {
  if (context.loopVariables.has(variable))
    throw new SourceError(
      name.position,
      `'${name.text}' cannot be changed inside the DO loop that it counts`,
    );
}

/** The label that ends the loop, if it is on a statement that does nothing. */
function terminalLabel({ body, end }: Loop): number | undefined {
  if (end) return end.label?.number;
  const last = body.at(-1);
  if (last?.kind === "do") return terminalLabel(last);
  return last?.kind === "continue" ? last.label?.number : undefined;
}

function checkDirectives(context: Context, { directives, control }: Loop): CountedLoop["hints"] {
  const hints: Mutable<CountedLoop["hints"]> = { parallel: false, privates: [] };
  for (const { name, variables, position } of directives) {
    switch (name) {
      case "force_parallel":
        hints.parallel = true;
        if (!control)
          context.warn(position, "FORCE_PARALLEL is ignored: only a counted loop can run in parallel");
        break;
      case "force_vector":
      case "no_recurrence":
        hints.vector ??= "forced";
        break;
      case "scalar":
      case "no_vector":
        hints.vector = "never";
        break;
      case "no_parallel":
        break;
      case "do_private":
      case "loop_private":
        hints.privates = [...hints.privates, ...variables.map((each) => variableOf(context, each))];
        break;
      default:
        context.warn(position, `the directive ${name.toUpperCase()} is unknown, and ignored`);
    }
  }
  return hints;
}
