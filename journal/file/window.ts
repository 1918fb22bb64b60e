import { closeSync, fchmodSync, openSync, readSync, realpathSync, renameSync, rmSync } from "node:fs";
import { statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UserError, withFile } from "../../support/errors.ts";
import { sizeText } from "../../support/sizes.ts";
import type { SegmentPlace } from "./layout.ts";

/** Says who holds what at the end of a growing recording. Only the analyses can tell. */
export interface HoldingsSource {
  /** Reads on, to the end of the file. */
  follow(): void;
  /** The column of a `holdings` frame. */
  packed(): Uint8Array;
  /** Lets go of the file, until it is next asked. */
  close(): void;
}

export interface WindowOptions {
  /** The most that the recording and its temporary file may take together. */
  readonly bytes: number;
  readonly holdings: HoldingsSource;
}

// Parts of the limit. The file grows to FULL, and what is kept of it is copied into the rest.
const FULL = 2 / 3;
const SHORTEST_SEGMENT = 1 / 12;
const LONGEST_SEGMENT = 1 / 4;
const FEWEST_EVENTS = 1 / 20;
const CHUNK = 1 / 32;
/** Where there is room, a segment is this many times its opening snapshot. */
const OPENINGS_PER_SEGMENT = 4;
/** A limit that even the header passes says nothing of the program. This suits a small one. */
const LEAST_ADVICE = 256 << 10;
const COPY_BYTES = 1 << 20;

/** The uncompressed size at which a chunk must end, for a window of this size. */
export const chunkBytesFor = (limit: number): number => Math.ceil(limit * CHUNK);

/** Where the next form of the recording at `path` is made. */
const sparePathOf = (path: string): string => join(dirname(path), `.${basename(path)}.keep`);

/** Keeps a recording within a size, by saying where segments end and dropping the oldest. */
export class Window {
  readonly holdings: HoldingsSource;
  /** The uncompressed bytes that may be on their way to the file. More would make segments end early. */
  readonly backlog: number;
  readonly #path: string;
  readonly #limit: number;

  constructor(path: string, { bytes, holdings }: WindowOptions) {
    this.#path = path;
    this.#limit = bytes;
    this.holdings = holdings;
    this.backlog = chunkBytesFor(bytes);
    withFile("write", path, () => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isFile() === false) throw new UserError(`--keep needs a plain file, and ${path} is none`);
    });
  }

  /** Removes what a recorder that was killed while it dropped segments has left. */
  sweep(): void {
    withFile("write", this.#path, () => rmSync(sparePathOf(realpathSync(this.#path)), { force: true }));
  }

  /** Both are bytes in the file: of the segment up to the end of its first snapshot, and after that. */
  isSegmentFull(opening: number, events: number): boolean {
    const wanted = Math.max(OPENINGS_PER_SEGMENT * opening, this.#limit * SHORTEST_SEGMENT);
    return (
      events >= this.#limit * FEWEST_EVENTS &&
      opening + events >= Math.min(wanted, this.#limit * LONGEST_SEGMENT)
    );
  }

  /** A further snapshot only speeds up seeking, and may be as large as the first. */
  hasRoomForSnapshot(stored: { opening: number; events: number } | undefined): boolean {
    return stored !== undefined && 2 * stored.opening + stored.events <= this.#limit * LONGEST_SEGMENT;
  }

  fits(size: number): boolean {
    return size <= this.#limit;
  }

  /** Throws unless the file may grow to `size`. `places` are its finished segments. */
  check(places: readonly SegmentPlace[], size: number, time: number): void {
    if (this.fits(size)) return;
    const last = places.at(-1);
    const bytes = Math.max(last?.index ?? 0, size - (last ? last.offset + last.index : 0));
    const needed = Math.max(bytes / (LONGEST_SEGMENT - FEWEST_EVENTS), 1.5 * this.#limit, LEAST_ADVICE);
    throw new UserError(
      `--keep ${sizeText(this.#limit)} is too small: at time 0t${time} a snapshot of the program and the events after it take ${sizeText(bytes)}; try --keep ${sizeText(needed)}`,
    );
  }

  /** How many segments should go before another is begun. The file ends with the last of them, at `size`. */
  surplus(places: readonly SegmentPlace[], size: number): number {
    const last = size - places.at(-1)!.offset;
    if (size + last <= this.#limit * FULL) return 0;
    const room = Math.min(this.#limit - size, Math.max(last, this.#limit * (1 - FULL)) + places[0].offset);
    return Math.max(
      0,
      places.findIndex(({ offset }) => places[0].offset + size - offset <= room),
    );
  }

  /** Takes bytes `start` to `end` out of the file. Its name never stands for anything but a whole recording. */
  cut(start: number, end: number): void {
    this.holdings.close();
    withFile("write", this.#path, () => {
      const path = realpathSync(this.#path);
      const spare = sparePathOf(path);
      try {
        copyWithout(path, spare, start, end);
        renameSync(spare, path);
      } finally {
        rmSync(spare, { force: true });
      }
    });
  }
}

function copyWithout(from: string, to: string, start: number, end: number): void {
  const { size, mode } = statSync(from);
  const buffer = Buffer.allocUnsafe(Math.min(size, COPY_BYTES));
  const files: number[] = [];
  try {
    files.push(openSync(from, "r"));
    files.push(openSync(to, "wx", mode));
    const [source, target] = files;
    const copy = (first: number, last: number): void => {
      for (let at = first, count = 1; at < last && count > 0; at += count) {
        count = readSync(source, buffer, 0, Math.min(buffer.length, last - at), at);
        writeFileSync(target, buffer.subarray(0, count));
      }
    };
    fchmodSync(target, mode);
    copy(0, start);
    copy(end, size);
  } finally {
    for (const file of files) closeSync(file);
  }
}
