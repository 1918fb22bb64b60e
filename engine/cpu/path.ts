import type { Step } from "../../journal/stream/template.ts";
import { type Effects, isGuard } from "../semantics/effects.ts";
import { templateOf } from "../semantics/template-of.ts";
import type { Value } from "../semantics/values.ts";
import { isTranslatable } from "../translator/region.ts";
import { ActionCompiler, type ActionPool } from "./actions.ts";

/** One path through an instruction, made ready for the interpreter and the journal. Sites may share one. */
export class Path {
  readonly effects: Effects;
  /** Its static part, and the values that go in the stream; none of either if nothing is being recorded. */
  readonly step: Step | undefined;
  readonly streamed: readonly Value[] = [];
  /** Where its actions start in the pool. */
  readonly start: number;
  /** Whether its actions, its flags and its record are all that there is to it. */
  readonly isPlain: boolean;
  readonly isTranslatable: boolean;
  /** The psw bits that it reports in, or 0, and the shift of their byte. */
  readonly carryMask: number;
  readonly overflowMask: number;
  readonly statusShift: number | undefined;
  /** The slots in which its actions leave these values. */
  readonly carry: number;
  readonly overflow: number;
  readonly next: number;
  readonly raised: number;
  readonly commIndex: number;
  /** That of its trap; or the address of a vector move, or the first element of a vector result. */
  readonly operand: number;
  /** Where the quick loop's copy of its actions lies, once that is known; 0 if it cannot have one. */
  packed: number | undefined;

  constructor(pc: number, effects: Effects, pool: ActionPool, recorded: boolean) {
    const { comm, status, raised, trap, fault, vector, next } = effects;
    this.effects = effects;
    if (recorded) ({ step: this.step, streamed: this.streamed } = templateOf(pc, effects));
    this.start = pool.length;
    this.isPlain = !comm && !raised && !trap && !fault && !vector;
    this.isTranslatable = isTranslatable(effects);
    this.carryMask = status?.carry ? status.flags.carry : 0;
    this.overflowMask = status?.overflow ? status.flags.overflow : 0;
    this.statusShift = status?.flags.shift;
    const compiler = new ActionCompiler(pool, effects);
    this.carry = compiler.keep(status?.carry);
    this.overflow = compiler.keep(status?.overflow);
    this.next = compiler.keep(next.op === "constant" ? undefined : next);
    this.raised = compiler.keep(raised);
    this.commIndex = compiler.keep(comm?.index);
    this.operand = compiler.keep(trap?.operand ?? vector?.move?.address ?? vector?.result?.first);
    compiler.finish(this.streamed);
  }

  /** How the guards come out on the path that leaves this one at the guard with this number. */
  outcomesLeavingAt(guard: number): boolean[] {
    const outcomes = this.effects.prelude.filter(isGuard).map(({ expected }) => expected);
    return [...outcomes.slice(0, guard), !outcomes[guard]];
  }
}
