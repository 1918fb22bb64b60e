import { isFloat, type Condition, type Relation } from "../ir/ir.ts";
import { SUFFIX, type Emitter } from "./emitter.ts";
import type { Bank } from "./instructions.ts";
import { bestBank, immediateFor, selectValue } from "./values.ts";

/** The flag of `bank` equals `whenTrue` exactly if the condition holds. */
export interface Flag {
  readonly bank: Bank;
  readonly whenTrue: boolean;
}

/**
 * How to test `left RELATION right` with `right` as the first operand, the only one that can be an
 * immediate: the mnemonic, and the flag that means yes.
 */
const RIGHT_FIRST: Readonly<Record<Relation, readonly [string, boolean]>> = {
  eq: ["eq", true],
  gt: ["lt", true],
  ge: ["le", true],
  lt: ["le", false],
  le: ["lt", false],
  gtu: ["ltu", true],
  geu: ["leu", true],
  ltu: ["leu", false],
  leu: ["ltu", false],
};

export function selectCondition(emitter: Emitter, { relation, left, right, negated }: Condition): Flag {
  const { type } = left;
  const suffix = SUFFIX[type];
  const bank = type === "i8" ? "s" : bestBank(emitter, left, right);
  const leftRegister = selectValue(emitter, left, bank);
  const hasImmediateForm = type === "i16" || type === "i32";
  if (!hasImmediateForm && relation === "eq" && right.kind === "integer" && right.value === 0n) {
    // Negation carries for zero alone.
    emitter.define(`neg.${suffix}`, leftRegister, bank);
    return { bank, whenTrue: !negated };
  }
  const immediate = hasImmediateForm ? immediateFor(emitter, right) : undefined;
  const rightOperand = immediate ?? selectValue(emitter, right, bank);
  const [mnemonic, whenTrue] = RIGHT_FIRST[relation];
  if (isFloat(type) && !whenTrue) {
    // With a NaN, "less" is not the opposite of "greater or equal".
    emitter.perform(`${relation}.${suffix}`, leftRegister, rightOperand);
    return { bank, whenTrue: !negated };
  }
  emitter.perform(`${mnemonic}.${suffix}`, rightOperand, leftRegister);
  return { bank, whenTrue: whenTrue !== negated };
}

export function selectBranch(emitter: Emitter, condition: Condition, target: string): void {
  const { bank, whenTrue } = selectCondition(emitter, condition);
  emitter.branchOnFlag(bank, whenTrue, target);
}
