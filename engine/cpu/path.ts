import type { Step } from "../../journal/stream/template.ts";
import { type Effects, isGuard } from "../semantics/effects.ts";
import { templateOf } from "../semantics/template-of.ts";
import type { Value } from "../semantics/values.ts";
import type { Evaluator, Narrow } from "./evaluator.ts";

/** A guard if `size` is 0, else a load. */
export interface Check {
  readonly size: number;
  readonly value: Narrow;
  readonly expected: boolean;
}

/** One path through an instruction, made ready for the interpreter and the journal. Sites may share one. */
export class Path {
  readonly effects: Effects;
  /** Its static part, and the values that go in the stream; none of either if nothing is being recorded. */
  readonly step: Step | undefined;
  readonly streamed: readonly Value[] = [];
  readonly checks: readonly Check[];
  /** Evaluated in this order before anything is changed. */
  readonly values: readonly Narrow[];
  /** Where each kind of value starts in `values`, which opens with the streamed ones. */
  readonly firstStore: number;
  readonly firstWrite: number;
  readonly firstComm: number;
  readonly next: Narrow;
  readonly carry: Narrow | undefined;
  readonly overflow: Narrow | undefined;
  readonly raised: Narrow | undefined;
  readonly trapOperand: Narrow | undefined;
  /** The address of a vector move, or the first element of a vector result. */
  readonly vectorWord: Narrow | undefined;

  constructor(pc: number, effects: Effects, evaluator: Evaluator, recorded: boolean) {
    const { prelude, stores, writes, comm, status, raised, trap } = effects;
    const closure = (value: Value): Narrow => evaluator.narrow(value, comm?.index);
    this.effects = effects;
    if (recorded) {
      const { step, streamed } = templateOf(pc, effects);
      this.step = step;
      this.streamed = streamed;
    }
    this.checks = prelude.map((item) =>
      isGuard(item)
        ? { size: 0, value: closure(item.test), expected: item.expected }
        : { size: item.size, value: closure(item.address), expected: true },
    );
    const values = [...this.streamed];
    this.firstStore = values.length;
    for (const { address, words } of stores) values.push(address, ...words);
    this.firstWrite = values.length;
    for (const { value } of writes) values.push(value);
    this.firstComm = values.length;
    if (comm !== undefined) values.push(comm.index, ...comm.writes.map(({ value }) => value));
    this.values = values.map(closure);
    this.next = closure(effects.next);
    this.carry = status?.carry && closure(status.carry);
    this.overflow = status?.overflow && closure(status.overflow);
    this.raised = raised && closure(raised);
    const vectorWord = effects.vector?.move?.address ?? effects.vector?.result?.first;
    this.vectorWord = vectorWord && closure(vectorWord);
    this.trapOperand = trap?.operand && closure(trap.operand);
  }

  /** How the guards come out on the path that leaves this one at `check`. */
  outcomesLeavingAt(check: Check): boolean[] {
    const passed = this.checks.slice(0, this.checks.indexOf(check)).filter(({ size }) => size === 0);
    return [...passed.map(({ expected }) => expected), !check.expected];
  }
}
