// The JSON of `tadb log`, which docs/journal.md describes.
import type { ThreadName } from "./findings.ts";

/** `symbol` is absent where the address has no name. */
type Named = { address: number; symbol?: string };

/** A `value` is a string such as "0x2a", since it may need 64 bits. */
interface Details {
  instruction: { pc: number; symbol?: string; text: string };
  register: { register: string; value: string; element?: number; values?: readonly string[] };
  read: Named & { size: number };
  write: Named & { size: number; bytes: string };
  comm: {
    operation: string;
    register: number;
    value: string;
    lockBefore: number;
    lockAfter: number;
    success: boolean;
  };
  sync: Named & { operation: string; argument?: number; success: boolean };
  heap: { operation: "alloc" | "free" | "stack"; address: number; size?: number };
  switch: unknown;
  thread: { action: "start" | "end" | "wake" | "block"; reason?: string };
  syscall: { name: string; args: readonly number[]; results: readonly number[]; errno: number };
  fork: { child: number };
  exec: { name: string };
  exit: { status?: number; signal?: number };
  wait: { child: number };
  signal: {
    action: "fault" | "post" | "deliver" | "enter" | "leave";
    signal?: number;
    code?: number;
    frame?: number;
  };
  mapping: { address: number; size: number; protection: number };
  input: { size: number; text: string };
  output: { stream: 1 | 2; size: number; text: string };
  debugger: { action: string };
}

export type EventKind = keyof Details;

/** One line of `tadb log --json`. `RecordedEvent<"write">` is that kind alone. */
export type RecordedEvent<Kind extends EventKind = EventKind> = {
  [One in Kind]: Readonly<{ time: number; kind: One } & ThreadName & Details[One]>;
}[Kind];

export interface EventFilter<Kind extends EventKind = EventKind> {
  /** Both times are inclusive. */
  readonly from?: number;
  readonly to?: number;
  readonly job?: number;
  /** The number that adb shows. */
  readonly thread?: number;
  /** By default all. Leaving out `instruction`, `register`, `read` and `write` is far quicker. */
  readonly kinds?: readonly Kind[];
}
