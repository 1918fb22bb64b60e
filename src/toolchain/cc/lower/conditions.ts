/** Lowers expressions whose truth decides a jump, without computing a 0 or 1. */
import { compare, isNonZero, negated } from "../../ir/expressions.ts";
import type { Condition, Label } from "../../ir/ir.ts";
import { truthOf } from "../check/fold.ts";
import type { Expression } from "../check/tree.ts";
import { lowerAllButLast, lowerValue } from "./expressions.ts";
import type { FunctionBuilder } from "./function-builder.ts";

export function lowerCondition(builder: FunctionBuilder, test: Expression): Condition {
  if (test.kind === "not") return negated(lowerCondition(builder, test.operand));
  if (test.kind !== "compare") return isNonZero(lowerValue(builder, test));
  return compare(test.relation, lowerValue(builder, test.left), lowerValue(builder, test.right));
}

/** Jumps to `target` if the truth of `test` is `when`, and otherwise goes on. */
export function lowerBranch(builder: FunctionBuilder, test: Expression, when: boolean, target: Label): void {
  const truth = truthOf(test);
  if (truth !== undefined) {
    if (truth === when) builder.jump(target);
  } else if (test.kind === "not") {
    lowerBranch(builder, test.operand, !when, target);
  } else if (test.kind === "sequence") {
    lowerBranch(builder, lowerAllButLast(builder, test), when, target);
  } else if (test.kind === "all" || test.kind === "any") {
    const deciding = test.kind === "any";
    const onward = builder.newLabel();
    test.operands.forEach((operand, index) => {
      builder.position = operand.position;
      if (index === test.operands.length - 1) lowerBranch(builder, operand, when, target);
      else lowerBranch(builder, operand, deciding, deciding === when ? target : onward);
    });
    builder.place(onward);
  } else if (test.kind === "conditional") {
    lowerChoice(builder, test.test, (first) =>
      lowerBranch(builder, first ? test.then : test.otherwise, when, target),
    );
  } else {
    const condition = lowerCondition(builder, test);
    builder.branch(when ? condition : negated(condition), target);
  }
}

/** Emits two arms, of which the one for the truth of `test` runs. */
export function lowerChoice(
  builder: FunctionBuilder,
  test: Expression,
  lowerArm: (truth: boolean) => void,
): void {
  const [otherwise, done] = [builder.newLabel(), builder.newLabel()];
  const { position } = builder;
  lowerBranch(builder, test, false, otherwise);
  lowerArm(true);
  builder.jump(done);
  builder.place(otherwise);
  lowerArm(false);
  builder.place(done);
  builder.position = position;
}
