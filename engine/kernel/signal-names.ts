import type { Signal } from "../../journal/state/tables.ts";

/** The numbers of 4.3BSD. */
// prettier-ignore
export const SIG = {
  HUP: 1, INT: 2, QUIT: 3, ILL: 4, TRAP: 5, ABRT: 6, EMT: 7, FPE: 8, KILL: 9, BUS: 10, SEGV: 11, SYS: 12,
  PIPE: 13, ALRM: 14, TERM: 15, URG: 16, STOP: 17, TSTP: 18, CONT: 19, CHLD: 20, TTIN: 21, TTOU: 22,
  IO: 23, XCPU: 24, XFSZ: 25, VTALRM: 26, PROF: 27, WINCH: 28, LOST: 29, USR1: 30, USR2: 31,
} as const;

export const SIGNAL_COUNT = 32;

const DESCRIPTIONS: Readonly<Record<number, string>> = {
  [SIG.HUP]: "a hangup",
  [SIG.INT]: "an interrupt",
  [SIG.QUIT]: "a quit",
  [SIG.ILL]: "an illegal instruction",
  [SIG.TRAP]: "a trace trap",
  [SIG.ABRT]: "an abort",
  [SIG.EMT]: "an emulator trap",
  [SIG.FPE]: "a floating point exception",
  [SIG.KILL]: "a kill",
  [SIG.BUS]: "a bus error",
  [SIG.SEGV]: "a segmentation violation",
  [SIG.SYS]: "a bad system call",
  [SIG.PIPE]: "a broken pipe",
  [SIG.ALRM]: "an alarm",
  [SIG.TERM]: "a termination request",
  [SIG.URG]: "an urgent condition",
  [SIG.STOP]: "a stop",
  [SIG.TSTP]: "a stop from the terminal",
  [SIG.CONT]: "a continue",
  [SIG.CHLD]: "a child status change",
  [SIG.TTIN]: "a background read",
  [SIG.TTOU]: "a background write",
  [SIG.IO]: "an input/output notice",
  [SIG.XCPU]: "a processor time limit",
  [SIG.XFSZ]: "a file size limit",
  [SIG.VTALRM]: "a virtual alarm",
  [SIG.PROF]: "a profiling alarm",
  [SIG.WINCH]: "a window change",
  [SIG.LOST]: "a lost resource",
  [SIG.USR1]: "user signal 1",
  [SIG.USR2]: "user signal 2",
};

/** Every fault that an instruction can raise: its signal, its code, and the words for that code. */
export const FAULTS = {
  exitInstruction: [SIG.ILL, 0, "error exit"],
  privileged: [SIG.ILL, 1, "privileged instruction"],
  undefinedOpcode: [SIG.ILL, 4, "undefined opcode"],
  breakpoint: [SIG.TRAP, 1, "breakpoint instruction"],
  trace: [SIG.TRAP, 2, "instruction trace"],
  lastThread: [SIG.TRAP, 8, "last thread ended"],
  processBreakpoint: [SIG.TRAP, 10, "process breakpoint"],
  trap: [SIG.TRAP, 11, "trap instruction"],
  integerOverflow: [SIG.FPE, 1, "integer overflow"],
  integerDivide: [SIG.FPE, 2, "integer divide by zero"],
  floatOverflow: [SIG.FPE, 3, "floating overflow"],
  floatDivide: [SIG.FPE, 4, "floating divide by zero"],
  floatUnderflow: [SIG.FPE, 5, "floating underflow"],
  reservedOperand: [SIG.FPE, 6, "reserved operand"],
  sqrt: [SIG.FPE, 7, "square root error"],
  exp: [SIG.FPE, 8, "exponential error"],
  ln: [SIG.FPE, 9, "logarithm error"],
  sin: [SIG.FPE, 10, "sine error"],
  cos: [SIG.FPE, 11, "cosine error"],
  innerRing: [SIG.BUS, 1, "inward ring address reference"],
  gate: [SIG.BUS, 4, "invalid system call gate"],
  frameLength: [SIG.BUS, 5, "invalid frame length"],
  commAddress: [SIG.BUS, 6, "invalid communication address"],
  readDenied: [SIG.SEGV, 1, "read access denied"],
  writeDenied: [SIG.SEGV, 2, "write access denied"],
  executeDenied: [SIG.SEGV, 3, "execute access denied"],
  unmapped: [SIG.SEGV, 5, "unmapped address"],
  badCall: [SIG.SYS, 1, "unknown call number"],
} as const;

export type Fault = keyof typeof FAULTS;

/** For example "a bus error (inward ring address reference)". */
export function describeSignal({ number, code }: Pick<Signal, "number" | "code">): string {
  const fault = Object.values(FAULTS).find((entry) => entry[0] === number && entry[1] === code);
  const detail = fault?.[2] ?? (number === SIG.BUS ? "unknown" : undefined);
  return (DESCRIPTIONS[number] ?? `signal ${number}`) + (detail === undefined ? "" : ` (${detail})`);
}

/** The signals that a job gets for something it did wrong. */
export const CRASHES: readonly number[] = [
  SIG.ILL,
  SIG.TRAP,
  SIG.ABRT,
  SIG.EMT,
  SIG.FPE,
  SIG.BUS,
  SIG.SEGV,
  SIG.SYS,
];
