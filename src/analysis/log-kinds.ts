/** The kinds of event that `tadb log` shows. */
export const LOG_KINDS = [
  "instruction",
  "register",
  "read",
  "write",
  "comm",
  "sync",
  "heap",
  "switch",
  "thread",
  "syscall",
  "fork",
  "exec",
  "exit",
  "wait",
  "signal",
  "mapping",
  "input",
  "output",
  "debugger",
] as const;

export type LogKind = (typeof LOG_KINDS)[number];
