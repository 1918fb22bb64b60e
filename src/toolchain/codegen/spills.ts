import { displaced, newRegister, registerIn } from "./instructions.ts";
import type { Bank, Instruction, Memory, Operand, Register } from "./instructions.ts";

/**
 * Replaces each register that has a home of 8 bytes by short-lived ones, which are added to `carriers`.
 * Loads and stores leave the flags alone, so they may come between a comparison and its branch.
 */
export function rewriteSpills(
  code: readonly Instruction[],
  homes: ReadonlyMap<Register, Memory>,
  carriers: Set<Register>,
): Instruction[] {
  const homeOf = (operand: Operand): Memory | undefined => {
    const register = registerIn(operand);
    return register && homes.get(register);
  };
  return code.flatMap((instruction) => {
    const { role, operands } = instruction;
    if (!operands.some(homeOf)) return instruction;
    if (role === "note") return { ...instruction, operands: operands.filter((each) => !homeOf(each)) };
    return spillMove(instruction, homes) ?? spillOperands(instruction, homes, carriers);
  });
}

/** A move to or from a spilled register is just a store or a load. */
function spillMove(move: Instruction, homes: ReadonlyMap<Register, Memory>): Instruction | undefined {
  const [source, target] = move.operands.map(registerIn);
  if (move.role !== "move" || !source || !target) return undefined;
  const bank = source.bank === "s" && target.bank === "s" ? "s" : "a";
  const [from, to] = [homes.get(source), homes.get(target)];
  if (from && !to) return transfer("ld", bank, target, from, move);
  return to && !from ? transfer("st", bank, source, to, move) : undefined;
}

function spillOperands(
  instruction: Instruction,
  homes: ReadonlyMap<Register, Memory>,
  carriers: Set<Register>,
): Instruction[] {
  const { role } = instruction;
  const before: Instruction[] = [];
  const after: Instruction[] = [];
  const operands = instruction.operands.map((operand, index): Operand => {
    const register = registerIn(operand);
    const home = register && homes.get(register);
    if (!home || typeof operand === "string") return operand;
    const carrier = newRegister(register.bank);
    carriers.add(carrier);
    const isWritten = index === instruction.operands.length - 1 && role !== "reads" && role !== "call";
    if (!isWritten || role === "updates")
      before.push(transfer("ld", carrier.bank, carrier, home, instruction));
    if (isWritten) after.push(transfer("st", carrier.bank, carrier, home, instruction));
    return operand.kind === "register" ? carrier : { ...operand, base: carrier };
  });
  return [...before, { ...instruction, operands }, ...after];
}

/** A 32-bit value uses the low half of its home, where it would be as part of a 64-bit one. */
function transfer(
  direction: "ld" | "st",
  width: Bank,
  register: Register,
  home: Memory,
  { position }: Instruction,
): Instruction {
  const mnemonic = `${direction}.${width === "s" ? "l" : "w"}`;
  const place = width === "s" ? home : displaced(home, 4);
  return direction === "ld"
    ? { role: "defines", mnemonic, operands: [place, register], position }
    : { role: "reads", mnemonic, operands: [register, place], position };
}
