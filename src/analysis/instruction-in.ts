import { decode, type Instruction } from "../../engine/isa/decode.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { mappingAt } from "../../journal/state/tables.ts";

/** The instruction at `pc` in a thread's memory. What is not mapped reads as zeros. */
export function instructionIn(machine: Machine, thread: number, pc: number): Instruction {
  const accessor = machine.accessor(thread);
  const halfwordAt = (address: number): number =>
    [address, address + 1].every((at) => mappingAt(accessor.job, at))
      ? Buffer.from(machine.memory.read(accessor, address, 2)).readUInt16BE()
      : 0;
  return decode(halfwordAt, pc);
}
