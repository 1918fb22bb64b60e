/** Which scalars a list of statements assigns before it uses them. */
import type { Argument, Expression, Io, IoItem, LoopControl } from "../check/tree.ts";
import type { Place, Procedure, Statement, Variable } from "../check/tree.ts";
import { expressionsOf, ioControls, jumpTargetsOf, operandsOf, passedExpressions } from "./walk.ts";

export interface Flow {
  /** Those of which some part is assigned. An argument is not counted, unless it is an output. */
  readonly written: ReadonlySet<Variable>;
  /** Those whose earlier value may be used. */
  readonly exposed: ReadonlySet<Variable>;
  /** The scalars that are assigned on every way through. */
  readonly assigned: ReadonlySet<Variable>;
  /** The scalars that each statement itself assigns. */
  readonly assignedBy: ReadonlyMap<Statement, ReadonlySet<Variable>>;
}

/** Whether a routine always assigns the argument at an index, and never uses what it held. */
export type OutputTest = (callee: Procedure, index: number, actual: Variable) => boolean;

/** The scalars that are sure to have been assigned; undefined where control cannot come. */
type Known = ReadonlySet<Variable> | undefined;

function meet(one: Known, other: Known): Known {
  return one && other ? new Set([...one].filter((variable) => other.has(variable))) : (one ?? other);
}

function isWholeScalar(argument: Argument): argument is Place {
  return argument.kind === "place" && argument.variable.dimensions.length === 0 && !argument.substring;
}

export function flowOf(body: readonly Statement[], isOutput: OutputTest = () => false): Flow {
  return new FlowFinder(body, isOutput);
}

class FlowFinder implements Flow {
  readonly written = new Set<Variable>();
  readonly exposed = new Set<Variable>();
  readonly assigned: ReadonlySet<Variable>;
  readonly assignedBy = new Map<Statement, Set<Variable>>();
  readonly #isOutput: OutputTest;
  readonly #atLabels = new Map<number, Known>();
  #atReturns: Known;
  #known: Known;
  #assignedHere = new Set<Variable>();
  #isSettled = false;

  constructor(body: readonly Statement[], isOutput: OutputTest) {
    this.#isOutput = isOutput;
    while (!this.#isSettled) {
      this.#isSettled = true;
      this.#known = new Set();
      this.#statements(body);
    }
    this.assigned = meet(this.#known, this.#atReturns) ?? new Set();
  }

  #statements(body: readonly Statement[]): void {
    for (const statement of body) {
      this.assignedBy.set(statement, (this.#assignedHere = new Set()));
      this.#statement(statement);
    }
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case "assignment":
        this.#read(statement.value);
        return this.#write(statement.target);
      case "io":
        return this.#io(statement);
      case "do":
        return this.#loop(statement.control, () => this.#statements(statement.body));
      case "while":
      case "if": {
        if (statement.condition) this.#read(statement.condition);
        const taken = this.#maybe(() => this.#statements(statement.body));
        if (statement.kind === "if") this.#statements(statement.otherwise);
        this.#known = meet(this.#known, taken);
        return;
      }
      case "label":
        this.#known = meet(this.#known, this.#atLabels.get(statement.label));
        return;
      case "call":
        this.#call(statement.callee, statement.arguments);
        return this.#jump(statement);
      case "entry":
      case "pause":
      case "computed-goto":
        expressionsOf(statement).forEach((each) => this.#read(each));
        return this.#jump(statement);
      default:
        expressionsOf(statement).forEach((each) => this.#read(each));
        this.#jump(statement);
        if (statement.kind === "return") this.#atReturns = meet(this.#atReturns, this.#known);
        this.#known = undefined;
    }
  }

  /** Follows code that may be skipped, and gives what is known at its end. */
  #maybe(follow: () => void): Known {
    const before = this.#known;
    follow();
    const after = this.#known;
    this.#known = before;
    return after;
  }

  #loop({ variable, first, last, step }: LoopControl, followBody: () => void): void {
    for (const each of [first, last, step]) this.#read(each);
    this.#assign(variable);
    const after = this.#maybe(followBody);
    this.#known = meet(this.#known, after);
  }

  #jump(statement: Statement): void {
    for (const label of jumpTargetsOf(statement)) {
      const old = this.#atLabels.get(label);
      const known = meet(old, this.#known);
      if (known?.size !== old?.size) this.#isSettled = false;
      this.#atLabels.set(label, known);
    }
  }

  #io(statement: Io & Statement): void {
    const { verb, unit, specifiers, items } = statement;
    const follow = (item: IoItem): void => {
      if (item.kind === "implied-loop") this.#loop(item.control, () => item.items.forEach(follow));
      // A NAMELIST's input need not name every variable.
      else this.#touch(item, verb === "read" && statement.format?.kind !== "namelist");
    };
    for (const control of ioControls(statement))
      this.#touch(control, control === unit && verb === "write" && unit.type.kind === "character");
    for (const [name, value] of specifiers)
      this.#touch(value, name === "iostat" || (verb === "inquire" && name !== "file"));
    this.#jump(statement);
    items.forEach(follow);
  }

  #call(callee: Procedure, list: readonly Argument[]): void {
    const outputs = list.filter(
      (each, index) => isWholeScalar(each) && this.#isOutput(callee, index, each.variable),
    );
    for (const input of passedExpressions(list.filter((each) => !outputs.includes(each)))) this.#read(input);
    for (const output of passedExpressions(outputs)) this.#touch(output, true);
  }

  #touch(expression: Expression, isWrite: boolean): void {
    if (isWrite && expression.kind === "place") this.#write(expression);
    else this.#read(expression);
  }

  #read(expression: Expression): void {
    if (expression.kind === "call") return this.#call(expression.callee, expression.arguments);
    if (expression.kind === "let") {
      for (const { target, value } of expression.bindings) {
        this.#read(value);
        this.#write(target);
      }
      return this.#read(expression.value);
    }
    for (const operand of operandsOf(expression)) this.#read(operand);
    if (expression.kind === "place" && this.#known?.has(expression.variable) === false)
      this.exposed.add(expression.variable);
  }

  #write(place: Place): void {
    this.written.add(place.variable);
    // The rest of the variable keeps its earlier value.
    if (place.variable.dimensions.length > 0 || place.substring) this.#read(place);
    else this.#assign(place.variable);
  }

  #assign(variable: Variable): void {
    this.written.add(variable);
    this.#assignedHere.add(variable);
    this.#known &&= new Set([...this.#known, variable]);
  }
}
