import { timeOf } from "../../journal/events.ts";
import type { Journal } from "../../journal/file/journal.ts";

/** One write to standard output or standard error. */
export interface OutputPiece {
  readonly thread: number;
  readonly time: number;
  readonly stream: 1 | 2;
  readonly bytes: Uint8Array;
  /** Where the program had the bytes. */
  readonly address: number | undefined;
  /** The bytes were still in a stream's buffer when the journal ended. */
  readonly isUnflushed?: boolean;
}

/** A byte of the output. */
export interface OutputSpot {
  readonly piece: OutputPiece;
  readonly offset: number;
}

export interface OutputLine extends OutputSpot {
  /** With its newline, if it has one. */
  readonly bytes: Uint8Array;
}

const NEWLINE = 10;

/** In the order of writing, a chunk's at a time. */
export function* outputOf(journal: Journal): Generator<OutputPiece[], void> {
  for (const chunk of journal.chunksFrom(journal.startTime))
    if (chunk.summary.kinds.includes("output"))
      yield chunk.entries().flatMap((entry, n, all) => {
        const { event } = entry;
        if (event.kind !== "output") return [];
        // The call is noted just after its results.
        const call = all.slice(n, n + 8).find((one) => one.event.kind === "syscall")?.event;
        const address = call?.kind === "syscall" ? call.args[1] >>> 0 : undefined;
        return [
          { thread: entry.thread, time: timeOf(entry), stream: event.stream, bytes: event.bytes, address },
        ];
      });
}

/** In the order in which they were begun. Each stream has its own lines. */
export function linesOf(pieces: readonly OutputPiece[]): OutputLine[] {
  const lines: (OutputSpot & { readonly parts: Uint8Array[] })[] = [];
  const open = new Map<number, Uint8Array[]>();
  for (const piece of pieces)
    for (let offset = 0; offset < piece.bytes.length;) {
      const newline = piece.bytes.indexOf(NEWLINE, offset);
      const end = newline < 0 ? piece.bytes.length : newline + 1;
      const parts = open.get(piece.stream) ?? [];
      if (parts.length === 0) lines.push({ piece, offset, parts });
      parts.push(piece.bytes.subarray(offset, end));
      if (newline < 0) open.set(piece.stream, parts);
      else open.delete(piece.stream);
      offset = end;
    }
  return lines.map(({ piece, offset, parts }) => ({ piece, offset, bytes: Buffer.concat(parts) }));
}

/** Where `text` begins, each time that it appears in either stream. It may span writes. */
export function findOutput(pieces: readonly OutputPiece[], text: Uint8Array): OutputSpot[] {
  const streams = [1, 2].map((stream) => {
    const all = Buffer.concat(pieces.filter((piece) => piece.stream === stream).map(({ bytes }) => bytes));
    return { all, passed: 0, next: all.indexOf(text) };
  });
  const spots: OutputSpot[] = [];
  for (const piece of pieces) {
    const stream = streams[piece.stream - 1];
    const end = stream.passed + piece.bytes.length;
    for (
      ;
      stream.next >= 0 && stream.next < end;
      stream.next = stream.all.indexOf(text, stream.next + text.length)
    )
      spots.push({ piece, offset: stream.next - stream.passed });
    stream.passed = end;
  }
  return spots;
}
