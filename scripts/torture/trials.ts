import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync, writeSync } from "node:fs";
import { Run, type RunSetup } from "../../engine/run.ts";
import { DamageError } from "../../journal/file/damage.ts";
import { SIGNATURE } from "../../journal/file/frame.ts";
import { FrameFile } from "../../journal/file/frame-file.ts";
import type { Listing } from "../../journal/file/layout.ts";
import type { WriteBytes } from "../../journal/file/output-file.ts";
import { NothingLeft, Recording } from "../../journal/file/recording.ts";
import { saveWhole } from "../../journal/file/save.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { StateComparer } from "../../journal/state/compare.ts";
import { Machine } from "../../journal/state/machine.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { verify } from "../../src/analysis/verify.ts";
import { UserError } from "../../support/errors.ts";

type Span = Listing & { readonly end: number };

/** Seeded numbers below a limit. */
function randomFrom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** A disk that takes `kept` of the bytes of the nth write, and is full from then on. */
function failingAt(nth: number, kept: number): WriteBytes {
  let writes = 0;
  return (descriptor, bytes) => {
    if (++writes < nth) return writeSync(descriptor, bytes);
    if (writes === nth && kept > 0) return writeSync(descriptor, bytes, 0, Math.floor(bytes.length * kept));
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  };
}

export async function recordInto(journal: string, setup: RunSetup, writeBytes?: WriteBytes): Promise<void> {
  const run = new Run({ ...setup, journal, tuning: { ...setup.tuning, writeBytes } });
  try {
    while ((await run.advance()).kind !== "idle");
  } finally {
    await run.close();
  }
}

/** Harms copies of a sound recording and checks what can be read of each. Every trial gives its count of cases. */
export class Trials {
  readonly bytes: Buffer;
  readonly frames: readonly Span[];
  readonly #scratch: string;
  readonly #sound: Recording;
  readonly #truth: Fold;
  readonly #states = new Map<number, MachineState>();
  readonly #machine = new Machine();
  /** Cases that leave the same frames in use have the same states, which are compared once. */
  readonly #compared = new Set<string>();

  constructor(path: string) {
    this.bytes = readFileSync(path);
    this.#scratch = `${path}.harmed`;
    const file = new FrameFile(path);
    this.frames = [...file.framesFrom(SIGNATURE.length)].map(
      ({ kind, head, offset, length }) => ({ kind, head, offset, end: offset + length }) as Span,
    );
    file.close();
    this.#sound = new Recording(path);
    assert.deepEqual(this.#sound.warnings, []);
    this.#truth = new Fold(this.#sound.stretches[0]);
  }

  cutEverywhere(): number {
    writeFileSync(this.#scratch, this.bytes);
    for (let size = this.bytes.length - 1; size >= 0; size--) {
      truncateSync(this.#scratch, size);
      const end = this.#timeWithin(size);
      if (end === undefined) assert.throws(() => new Recording(this.#scratch), UserError);
      else
        this.#open((recording) => {
          const { complete, damage, endTime } = recording;
          assert.deepEqual(
            { size, complete, damage, endTime },
            { size, complete: false, damage: [], endTime: end },
          );
          this.#compareStates(recording);
        });
    }
    return this.bytes.length;
  }

  /** Changes every `stride`th byte of the first `size`, which are all that the file is left with. */
  changeBytes(seed: number, size: number = this.bytes.length, stride: number = 1): number {
    const random = randomFrom(seed);
    for (let offset = 0; offset < size; offset += stride) {
      const bytes = Buffer.from(this.bytes.subarray(0, size));
      bytes[offset] ^= 1 + random(255);
      this.#judge(bytes, offset, offset + 1);
    }
    return Math.ceil(size / stride);
  }

  /** Overwrites runs of bytes with zeros or noise, as a bad sector does. */
  blot(seed: number, count: number): number {
    const random = randomFrom(seed);
    for (let n = 0; n < count; n++) {
      const bytes = Buffer.from(this.bytes);
      const start = this.frames[1].offset + random(bytes.length - this.frames[1].offset);
      const end = Math.min(bytes.length, start + 2 + random(2 ** (2 + random(10))));
      for (let at = start; at < end; at++) bytes[at] = n % 2 === 0 ? 0 : random(256);
      const isChanged = (byte: number, at: number): boolean => byte !== this.bytes[at];
      bytes[start] = ~this.bytes[start];
      this.#judge(bytes, start, bytes.findLastIndex(isChanged) + 1);
    }
    return count;
  }

  /** Records again and again, over an earlier file, onto a disk that fails or tears each write in turn. */
  async failWrites(setup: RunSetup, stride: number = 1): Promise<number> {
    let cases = 0;
    // The ending and the trailer are one write.
    for (let nth = 1; nth < this.frames.length; nth += stride)
      for (const kept of [0, 0.5]) {
        const hadEarlier = (++cases + nth) % 2 === 0;
        rmSync(this.#scratch, { force: true });
        if (hadEarlier) writeFileSync(this.#scratch, "earlier");
        const end = this.#timeWithin(this.frames[nth - 1].offset);
        const rest = end === undefined ? "" : `; it holds the run up to time 0t${end}`;
        await assert.rejects(recordInto(this.#scratch, setup, failingAt(nth, kept)), {
          message: `cannot write ${this.#scratch}: no space left on device${rest}`,
        });
        if (end === undefined)
          assert.equal(
            existsSync(this.#scratch) && readFileSync(this.#scratch, "utf8"),
            hadEarlier && "earlier",
          );
        else
          this.#open((recording) => {
            assert.deepEqual(recording.warnings, [`${this.#scratch} is cut short at 0t${end}`]);
            this.#compareStates(recording);
          });
      }
    return cases;
  }

  /** Changes a byte of each frame in turn, and saves each stretch that is left as a recording, which must verify. */
  async saveRemains(stride: number = 1): Promise<number> {
    const copy = `${this.#scratch}.saved`;
    let cases = 0;
    for (const { kind, offset, end } of this.frames.filter((_, n) => n % stride === 0)) {
      writeFileSync(
        this.#scratch,
        this.bytes.map((byte, at) => (at === end - 1 ? ~byte : byte)),
      );
      const recording = this.#remains();
      for (const stretch of recording?.stretches ?? []) {
        await saveWhole(stretch, copy);
        const sound = { isSound: true, instructions: stretch.endTime - stretch.startTime, complete: true };
        assert.deepEqual([kind, offset, verify(copy)], [kind, offset, sound]);
        cases++;
      }
      recording?.close();
    }
    return cases;
  }

  close(): void {
    this.#sound.close();
  }

  /** The bytes from `start` to `end` have been changed. */
  #judge(bytes: Buffer, start: number, end: number): void {
    writeFileSync(this.#scratch, bytes, { flag: existsSync(this.#scratch) ? "r+" : "w" });
    truncateSync(this.#scratch, bytes.length);
    const where = `bytes ${start} to ${end} of ${bytes.length}`;
    const before = this.#timeWithin(start);
    const next = this.frames.find(({ kind, offset }) => kind === "segment" && offset >= end);
    const last = this.#timeWithin(bytes.length)!;
    const after = next?.kind === "segment" && next.head.time < last ? next.head.time : undefined;
    try {
      this.#open((recording) => {
        const { damage, gaps, stretches } = recording;
        assert(
          damage.some(({ offset, length }) => offset <= start && start < offset + length),
          `${where}: unnoticed`,
        );
        if (end === start + 1) assert.equal(damage.length, 1, where);
        if (before !== undefined)
          assert(stretches[0].startTime === 0 && stretches[0].endTime >= before, where);
        if (after !== undefined)
          assert(stretches.at(-1)!.startTime <= after && recording.endTime === last, where);
        for (let time = 0; time <= last; time++) {
          const isLost = gaps.some(({ from, to }) => (from ?? 0) <= time && time <= (to ?? Infinity));
          assert(isLost || recording.stretchAt(time), `${where}: time ${time} is neither read nor reported`);
        }
        const harmed = this.frames.filter((frame) => frame.offset < end && start < frame.end);
        if (
          end === start + 1 &&
          harmed.every(({ kind }) => ["header", "segment", "index", "end", "trailer"].includes(kind))
        )
          assert.deepEqual([where, gaps, stretches.length, recording.endTime], [where, [], 1, last]);
        this.#compareStates(recording);
      });
    } catch (error) {
      const namesNewerFormat = start === SIGNATURE.length - 1 && error instanceof DamageError;
      if (namesNewerFormat) assert.match(error.message, /has format \d+.*offset 6/);
      else if (!(error instanceof NothingLeft && before === undefined && after === undefined)) throw error;
    }
  }

  #remains(): Recording | undefined {
    try {
      return new Recording(this.#scratch);
    } catch (error) {
      if (error instanceof NothingLeft) return undefined;
      throw error;
    }
  }

  #open(check: (recording: Recording) => void): void {
    const recording = new Recording(this.#scratch);
    try {
      check(recording);
    } finally {
      recording.close();
    }
  }

  /** The last time in the frames that lie wholly within `size` bytes. */
  #timeWithin(size: number): number | undefined {
    const frame = this.frames.findLast(
      ({ kind, end }) => end <= size && (kind === "chunk" || kind === "snapshot"),
    );
    return frame?.kind === "chunk"
      ? frame.head.end
      : frame?.kind === "snapshot"
        ? frame.head.time
        : undefined;
  }

  #compareStates({ stretches, damage }: Recording): void {
    const key = JSON.stringify([damage, stretches.map(({ startTime, endTime }) => [startTime, endTime])]);
    if (this.#compared.has(key)) return;
    this.#compared.add(key);
    for (const journal of stretches) {
      const fold = new Fold(journal, undefined, this.#machine);
      // A switch of threads at a stretch's last time belongs to the chunk that is lost.
      const last = journal.endTime - 1;
      const times = [...journal.snapshots()].map(({ time }) => time).filter((time) => time < last);
      for (const time of last < journal.startTime ? [] : [last, ...times.reverse()]) {
        if (!this.#states.has(time)) this.#states.set(time, this.#truth.stateAt(time));
        assert.equal(
          new StateComparer().difference(fold.stateAt(time), this.#states.get(time)!),
          undefined,
          key,
        );
      }
    }
  }
}
