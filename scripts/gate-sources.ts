// The assembly of libc's gate routines. A gate's number is an immediate, so each needs a routine of its own.
import { SourceFile } from "../src/toolchain/source.ts";

const OPERATIONS = [
  "load",
  "store",
  "exchange",
  "compare_exchange",
  "fetch_add",
  "fetch_and",
  "fetch_or",
  "fetch_xor",
  "fetch_nand",
] as const;
type Operation = (typeof OPERATIONS)[number];

const EVENTS =
  `mutex_lock mutex_trylock mutex_unlock cond_wait cond_woken cond_signal cond_broadcast read_lock
  write_lock rwlock_unlock spin_lock spin_unlock barrier_arrive barrier_leave sem_post sem_wait once_done
  once_passed thread_joined init destroy fence alloc free stack cond_timeout`.split(/\s+/);

const SUFFIXES = ["b", "h", "w", "l"] as const;
const ATOMIC_GATES = 0x1000;
const RELAXED = 0x100;
const EVENT_GATES = 0x2000;

const gate = (number: number): string => `sysc #0,#${number}`;
const routine = (name: string, body: readonly string[]): string =>
  [`.globl _${name}`, `_${name}:`, ...body, ""].join("\n");

/** Loads the operands, passes the ordered gate or the relaxed one, and finishes. */
function atomic(name: string, number: number, orderAt: number, start: string[], finish: string[]): string {
  return routine(name, [
    "ld.w 0(ap),a1",
    ...start,
    `ld.w ${orderAt}(ap),a2`,
    "eq.w #0,a2",
    `jbra.t Lrelaxed${name}`,
    gate(number),
    ...finish,
    `Lrelaxed${name}:`,
    gate(number + RELAXED),
    ...finish,
  ]);
}

function atomicsOfSize(log: number): string {
  const size = 1 << log;
  const slot = Math.max(size, 4);
  const type = SUFFIXES[log];
  const passed = size === 8 ? "l" : "w";
  const operand = `ld.${passed} 4(ap),s0`;
  const giveOld = size < 4 ? [`and #${2 ** (8 * size) - 1},s0`, "rtn"] : ["rtn"];
  const numberOf = (operation: Operation): number =>
    ATOMIC_GATES + 0x10 * OPERATIONS.indexOf(operation) + log;
  const routineFor = (operation: Operation): string => {
    const name = `__atomic_${operation}_${size}`;
    if (operation === "load") return atomic(name, numberOf(operation), 4, [], giveOld);
    if (operation !== "compare_exchange")
      return atomic(name, numberOf(operation), 4 + slot, [operand], giveOld);
    const start = ["ld.w 4(ap),a3", `ld.${type} 0(a3),s1`, `ld.${passed} 8(ap),s0`];
    return atomic(name, numberOf(operation), 8 + slot, start, ["jbra.f Lrefused", "ld.w #1,s0", "rtn"]);
  };
  return [
    ".text",
    ...OPERATIONS.map(routineFor),
    atomic(
      `__atomic_fetch_sub_${size}`,
      numberOf("fetch_add"),
      4 + slot,
      [operand, "not s0,s0", "ld.l #1,s1", "add.l s1,s0"],
      giveOld,
    ),
    `Lrefused:\nst.${type} s0,0(a3)\nld.w #0,s0\nrtn\n`,
  ].join("\n");
}

/** `__note_NAME(object, argument)` puts an event in the journal. */
function notes(): string {
  const note = (name: string, index: number): string =>
    routine(`__note_${name}`, ["ld.w 0(ap),a1", "ld.w 4(ap),a2", gate(EVENT_GATES + index), "rtn"]);
  return [".text", ...EVENTS.map(note)].join("\n");
}

export function gateSources(): SourceFile[] {
  return [
    ...SUFFIXES.map((_, log) => new SourceFile(`atomic-${1 << log}.s`, atomicsOfSize(log))),
    new SourceFile("notes.s", notes()),
  ];
}
