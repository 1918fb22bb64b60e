/** The calling convention. docs/compiler.md explains how blocks are returned. */
import { argumentLayout, SIZE_OF } from "../ir/ir.ts";
import type { Call, Expression } from "../ir/ir.ts";
import { selectAddress, selectDirectAddress } from "./addresses.ts";
import { copyBlock } from "./blocks.ts";
import type { Emitter } from "./emitter.ts";
import { immediateFor, bestBank, selectValue } from "./values.ts";
import { A1, A2, AP, at, displaced, FP, S0, SP, type Memory } from "./instructions.ts";

/** The encoding of `mov a1,a1`, which follows a call that has put the place for its result in a1. */
const RESULT_POINTER_MARK = "#0x5089";
const SAVED_AP = at(FP, 12);
const RETURN_ADDRESS = at(FP, 0);
const LONGEST_PUSHED_BLOCK = 64;

export function pushArgument(emitter: Emitter, value: Expression): void {
  if (SIZE_OF[value.type] === 8) return emitter.perform("psh.l", selectValue(emitter, value));
  // `pshea` pushes any word that an addressing mode can form, a constant or a variable's value included.
  const immediate = immediateFor(emitter, value);
  if (immediate !== undefined) return emitter.perform("pshea", immediate.slice(1));
  if (value.kind !== "load" && bestBank(emitter, value) === "s") {
    return emitter.perform("psh.w", selectValue(emitter, value, "s"));
  }
  const word = selectAddress(emitter, value);
  if (word.base && word.offset === 0 && word.symbol === undefined && !word.indirect) {
    return emitter.perform("psh.w", word.base);
  }
  emitter.perform("pshea", word);
}

export function pushBlock(emitter: Emitter, from: Expression, size: number): void {
  const source = selectDirectAddress(emitter, from);
  if (size % 4 === 0 && size <= LONGEST_PUSHED_BLOCK) {
    for (let end = size; end >= 8; end -= 8) {
      emitter.perform("psh.l", emitter.define("ld.l", displaced(source, end - 8), "s"));
    }
    if (size % 8 !== 0) emitter.perform("pshea", { ...source, indirect: true });
    return;
  }
  const { bytes, padding } = argumentLayout(size);
  emitter.perform("sub.w", `#${bytes}`, SP);
  copyBlock(emitter, at(emitter.copy(SP), padding), source, size);
}

/** Leaves a scalar result in s0. */
export function selectCall(emitter: Emitter, call: Call): void {
  const block = call.resultBlock && emitter.frame.placeOf(call.resultBlock);
  const target = selectTarget(emitter, call);
  if (block) emitter.perform("ldea", block, A1);
  emitter.perform("mov", SP, AP);
  emitter.perform("pshea", String(call.argumentBytes / 4));
  emitter.emit("call", "calls", target);
  if (block) emitter.perform("mov", A1, A1);
  emitter.perform("add.w", `#${call.argumentBytes + 4}`, SP);
  emitter.perform("ld.w", SAVED_AP, AP);

  const isOurs = call.target.kind === "symbol" && emitter.module.routineNames.has(call.target.name);
  if (block && call.resultBlock && !isOurs) fetchForeignResult(emitter, block, call.resultBlock.size);
}

function selectTarget(emitter: Emitter, { target, resultBlock }: Call): Memory {
  if (resultBlock && target.kind !== "symbol") {
    // The allocator might choose a1, which is about to be taken.
    const saved = emitter.frame.reserve(4);
    emitter.perform("st.w", selectValue(emitter, target), saved);
    return { ...saved, indirect: true };
  }
  const memory = selectAddress(emitter, target);
  return memory.base === AP ? at(emitter.define("ldea", memory, "a")) : memory;
}

/** Other compilers' routines ignore a1 and answer with the address of a static buffer. */
function fetchForeignResult(emitter: Emitter, block: Memory, size: number): void {
  const done = emitter.module.newLabel();
  const result = emitter.copy(S0, "a");
  emitter.perform("eq.w", emitter.define("ldea", block, "a"), result);
  emitter.branchOnFlag("a", true, done);
  copyBlock(emitter, block, at(result), size);
  emitter.place(done);
}

/** The entry code of a routine that returns a block. Returns the word that says where the block goes. */
export function receiveResultPointer(emitter: Emitter, size: number): Memory {
  const buffer = emitter.module.newLabel();
  emitter.module.data.push({ name: buffer, exported: false, storage: "writable", size, alignment: 4 });
  const pointer = emitter.frame.reserve(4);
  const known = emitter.module.newLabel();
  emitter.perform("ld.h", { ...RETURN_ADDRESS, indirect: true }, A2);
  emitter.perform("eq.h", RESULT_POINTER_MARK, A2);
  emitter.branchOnFlag("a", true, known);
  emitter.perform("ld.w", `#${buffer}`, A1);
  emitter.place(known);
  emitter.perform("st.w", A1, pointer);
  return pointer;
}

export function returnBlock(emitter: Emitter, pointer: Memory, from: Expression, size: number): void {
  const source = selectDirectAddress(emitter, from);
  const target = emitter.define("ld.w", pointer, "a");
  copyBlock(emitter, at(target), source, size);
  emitter.move(target, S0);
  emitter.returnResult();
}
