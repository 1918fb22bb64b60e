// What the page asks and the server answers. Every question names its moment, so that tabs share nothing.
// Threads go by the journal's ids. This is private to the two, and may change in any release.
import type { Lanes, Picture } from "../analysis/activity/types.ts";

export type * from "../analysis/activity/types.ts";

/** The widest picture that may be asked for. */
export const MOST_COLUMNS = 8192;

/** Without a thread, or with one that is not alive then, it is the one that runs next. */
export interface Position {
  readonly time: number;
  readonly thread?: number;
  readonly frame?: number;
}

/** A thread at an instant, and the line of the program's own that it is on. */
export interface Site {
  readonly time: number;
  readonly thread: number;
  /** Such as "reads" or "frees". */
  readonly action: string;
  /** Such as "sell at tickets.c:11". */
  readonly place: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly source: string | null;
  /** The locks that it holds, if that matters. */
  readonly locks?: readonly string[];
}

export interface Finding {
  /** Such as "race1". */
  readonly id: string;
  readonly kind: "race" | "heap" | "deadlock" | "crash";
  readonly title: string;
  readonly explanation: string;
  /** Of the memory that it concerns. */
  readonly address?: number;
  readonly sites: readonly Site[];
}

export interface Run {
  readonly name: string;
  readonly command: string;
  readonly lanes: Lanes;
  readonly crashes: readonly Finding[];
  readonly opening: Position;
  readonly warnings: readonly string[];
}

export type Search =
  | { readonly state: "searching"; readonly share: number; readonly hasOutput: boolean }
  | { readonly state: "done"; readonly findings: readonly Finding[] }
  | { readonly state: "failed"; readonly reason: string };

export interface Instruction {
  readonly time: number;
  readonly thread: number;
  readonly text: string;
}

export interface Scene extends Picture {
  /** None unless the range is so short that each can be read. */
  readonly instructions: readonly Instruction[];
  /** It is rough. Asking again without `draft` gives a finer one. */
  readonly isDraft?: boolean;
}

export interface Call {
  readonly routine: string;
  /** Such as "tickets.c:11". */
  readonly place: string | null;
  readonly isLibrary: boolean;
}

export interface Listing {
  readonly file: string;
  readonly line: number;
  /** The number of the first of `lines`, and how many the file has. */
  readonly first: number;
  readonly total: number;
  readonly lines: readonly string[];
}

export interface Variable {
  /** Names it in `open` and `who`. */
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly value: string;
  readonly memory?: { readonly address: number; readonly size: number };
  readonly childCount: number;
  /** Given if it was asked to be open. There may be fewer than `childCount`. */
  readonly children?: readonly Variable[];
}

export interface Details {
  readonly position: Required<Position>;
  /** Such as "running" or "blocked in read". */
  readonly state: string;
  readonly instruction: string;
  readonly calls: readonly Call[];
  readonly hasMoreCalls: boolean;
  readonly listing: Listing | null;
  readonly locals: readonly Variable[];
  readonly globals: readonly Variable[];
  readonly registers: readonly { readonly name: string; readonly value: string }[];
}

export interface Output {
  /** How many lines there are before and after these. */
  readonly earlier: number;
  readonly later: number;
  readonly lines: readonly { readonly time: number; readonly isError: boolean; readonly text: string }[];
}

export interface Writes {
  /** Newest first. */
  readonly writes: readonly (Site & { readonly old: string; readonly new: string })[];
  /** What came before the last of them. */
  readonly before: string;
}

export const MOTIONS = ["line", "over", "out", "instruction", "machine"] as const;
export type Motion = (typeof MOTIONS)[number];

export interface Step {
  readonly position: Position;
  /** Why it went no further. */
  readonly note?: string;
}

/** Each is `GET /api/NAME`, with the question as its parameters. */
export interface Api {
  run: [question: object, answer: Run];
  search: [question: object, answer: Search];
  scene: [
    question: { from: number; to: number; columns: number; threads: string; draft?: boolean },
    answer: Scene,
  ];
  /** An `open` is a variable's id, a colon, and how many of its children are wanted. Null if nothing is alive. */
  details: [question: Position & { open: readonly string[] }, answer: Details | null];
  step: [question: Position & { motion: Motion; direction: "forward" | "backward" }, answer: Step];
  who: [question: Position & ({ variable: string } | { register: string }), answer: Writes];
  /** Null until the output has been read. */
  output: [question: { time: number }, answer: Output | null];
  printer: [question: { line: number }, answer: Position];
}
