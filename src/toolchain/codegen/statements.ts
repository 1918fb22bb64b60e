import { labelName, type Expression, type Routine, type Statement, type Temporary } from "../ir/ir.ts";
import { simplifyFlow } from "../ir/simplify-flow.ts";
import { selectAddress, selectDirectAddress } from "./addresses.ts";
import { clearBlock, copyBlock } from "./blocks.ts";
import { pushArgument, pushBlock, receiveResultPointer, returnBlock, selectCall } from "./calls.ts";
import { selectBranch } from "./conditions.ts";
import { MEMORY_SUFFIX, type Emitter } from "./emitter.ts";
import { FP, S0, SP, type Register } from "./instructions.ts";
import { selectSwitch } from "./switches.ts";
import { selectValue } from "./values.ts";
import { selectStrip } from "./vectors.ts";

/** Selects a routine's instructions, all but the first: the frame's size is not known yet. */
export function selectRoutine(emitter: Emitter, routine: Routine): void {
  const blockSize = routine.resultBlockSize;
  const resultPointer = blockSize === undefined ? undefined : receiveResultPointer(emitter, blockSize);
  for (const statement of simplifyFlow(routine.body, routine.addressedLabels)) {
    emitter.position = statement.position;
    if (statement.kind !== "return-block") selectStatement(emitter, statement);
    else if (resultPointer) returnBlock(emitter, resultPointer, statement.from, blockSize ?? 0);
  }
}

function selectStatement(emitter: Emitter, statement: Exclude<Statement, { kind: "return-block" }>): void {
  switch (statement.kind) {
    case "set":
      return setTemporary(emitter, statement.temporary, statement.value);
    case "store": {
      const value = selectValue(emitter, statement.value);
      const mnemonic = `st.${MEMORY_SUFFIX[statement.value.type]}`;
      return emitter.perform(mnemonic, value, selectAddress(emitter, statement.address));
    }
    case "copy": {
      const from = selectDirectAddress(emitter, statement.from);
      return copyBlock(emitter, selectDirectAddress(emitter, statement.to), from, statement.size);
    }
    case "clear":
      return clearBlock(emitter, selectDirectAddress(emitter, statement.to), statement.size);
    case "argument":
      return pushArgument(emitter, statement.value);
    case "argument-block":
      return pushBlock(emitter, statement.from, statement.size);
    case "call":
      selectCall(emitter, statement);
      if (statement.result) bind(emitter, statement.result, S0);
      return;
    case "return":
      if (!statement.value) return emitter.perform("rtn");
      emitter.move(selectValue(emitter, statement.value, "s"), S0);
      return emitter.returnResult();
    case "label":
      return emitter.place(labelName(statement.label));
    case "jump":
      return emitter.perform("jbr", labelName(statement.target));
    case "jump-to":
      return emitter.perform("jmp", selectAddress(emitter, statement.address));
    case "read-pointer":
      return bind(emitter, statement.result, statement.pointer === "stack" ? SP : FP);
    case "set-stack":
      return emitter.perform("mov", selectValue(emitter, statement.value, "a"), SP);
    case "branch":
      selectBranch(emitter, statement.condition, labelName(statement.target));
      emitter.code[emitter.code.length - 1].via = statement.via;
      return;
    case "switch":
      return selectSwitch(emitter, statement);
    case "strip":
      return selectStrip(emitter, statement);
  }
}

function setTemporary(emitter: Emitter, temporary: Temporary, value: Expression): void {
  const register = emitter.temporaries.get(temporary);
  const result = selectValue(emitter, value, register?.bank);
  const last = emitter.code.at(-1);
  if (register && !result.shared && last?.role === "defines" && last.operands.at(-1) === result) {
    last.operands[last.operands.length - 1] = register;
  } else {
    bind(emitter, temporary, result);
  }
}

/** A temporary has a register of its own, which the allocator merges with the source's if it can. */
function bind(emitter: Emitter, temporary: Temporary, source: Register): void {
  const known = emitter.temporaries.get(temporary);
  if (known) return emitter.move(source, known);
  const register = emitter.copy(source);
  register.shared = true;
  emitter.temporaries.set(temporary, register);
}
