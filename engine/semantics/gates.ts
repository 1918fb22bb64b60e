import { addressCell, scalarCell } from "../../journal/state/registers.ts";
import { ADDRESS_FLAGS } from "./effects.ts";
import { type Operands, register } from "./operands.ts";
import { binary, cell, ONE, type Value, ZERO } from "./values.ts";

/**
 * Gates are `sysc` numbers that the machine serves as one ordinary instruction, with no kernel entry, so
 * they get translated. They give C the atomics that the CONVEX lacks, and let libc say what its locks mean.
 * docs/threads.md has the numbers.
 */
const ATOMIC_GATES = 0x1000;
const NOTE_GATES = 0x2000;

const OBJECT = cell(addressCell(1));
const ARGUMENT = cell(addressCell(2));
const OPERAND = scalarCell(0);
const EXPECTED = scalarCell(1);

const ATOMICS = ["load", "store", "exchange", "compare-exchange", "add", "and", "or", "xor", "nand"] as const;
/** libc's own atomics are no events. */
const ORDERS = ["atomic", "relaxed", undefined] as const;

// prettier-ignore
const NOTES = [
  "mutex-lock", "mutex-trylock", "mutex-unlock", "cond-wait", "cond-woken", "cond-signal", "cond-broadcast",
  "read-lock", "write-lock", "rwlock-unlock", "spin-lock", "spin-unlock", "barrier-arrive", "barrier-leave",
  "sem-post", "sem-wait", "once-done", "once-passed", "thread-joined", "init", "destroy", "fence", "alloc",
  "free", "stack", "cond-timeout",
];
// prettier-ignore
const NOTES_WITH_ARGUMENT = [
  "cond-wait", "cond-woken", "cond-timeout", "read-lock", "write-lock", "spin-lock", "barrier-arrive",
  "barrier-leave", "thread-joined", "init", "fence", "alloc", "free", "stack",
];

function isEqual(loaded: Value, expected: Value, size: number): Value {
  return binary("eq", loaded, size >= 4 ? expected : binary("and", expected, 2 ** (8 * size) - 1));
}

function atomic({ effects }: Operands, operation: (typeof ATOMICS)[number], size: number): boolean {
  const operand = register(OPERAND, size);
  const store = (value: Value): boolean => (effects.store(OBJECT, size, value), true);
  if (operation === "store") return store(operand);
  const old = effects.load(OBJECT, size);
  effects.write(OPERAND, size, old);
  if (operation === "load") return true;
  if (operation === "exchange") return store(operand);
  if (operation === "nand") return store(binary("xor", binary("and", old, operand), -1));
  if (operation !== "compare-exchange") return store(binary(operation, old, operand));
  const matches = effects.usually(isEqual(old, register(EXPECTED, size), size));
  effects.status = { flags: ADDRESS_FLAGS, carry: matches ? ONE : ZERO };
  return matches && store(operand);
}

/** Describes the gate with this number; false if there is none. */
export function passGate(o: Operands, number: number): boolean {
  const note: string | undefined = NOTES[number - NOTE_GATES];
  if (note !== undefined) {
    const argument = NOTES_WITH_ARGUMENT.includes(note) ? { argument: ARGUMENT } : {};
    o.effects.sync = { operation: note, address: OBJECT, success: true, ...argument };
    return true;
  }
  const code = number - ATOMIC_GATES;
  const [order, operation, sizeCode] = [code >> 8, ATOMICS[(code >> 4) & 15], code & 15];
  if (order < 0 || order >= ORDERS.length || operation === undefined || sizeCode > 3) return false;
  const success = atomic(o, operation, 1 << sizeCode);
  if (ORDERS[order])
    o.effects.sync = { operation: `${ORDERS[order]}-${operation}`, address: OBJECT, success };
  return true;
}
