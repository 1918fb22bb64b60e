import { accessSync, closeSync, constants, fchmodSync, ftruncateSync, openSync } from "node:fs";
import { readlinkSync, readSync, realpathSync, renameSync, rmSync, statSync, writeSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { hostErrorCode, withFile } from "../../support/errors.ts";
import { beingWritten, LOCKING_FLAGS, lockForWriting } from "./write-lock.ts";

/** Appends some of the bytes and says how many, as `writeSync` does. Tests put in one that fails. */
export type WriteBytes = (descriptor: number, bytes: Uint8Array) => number;

const { O_APPEND, O_CREAT, O_EXCL, O_WRONLY, W_OK } = constants;
const COPY_BYTES = 1 << 20;
/** Leaves room for a draft's prefix and suffix within the longest file name. */
const DRAFT_NAME_LENGTH = 60;

/** The file that a name stands for, also through a symbolic link to one that is yet to be made. */
function target(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const folder = realpathSync(dirname(path));
  try {
    return target(resolve(folder, readlinkSync(path)));
  } catch {
    return join(folder, basename(path));
  }
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The file that a recording goes into, which nobody else may write meanwhile. An earlier file of that name stays
 * as it is until `publish`, and whoever is reading it can go on doing so afterwards.
 */
export class OutputFile {
  readonly path: string;
  readonly #writeBytes: WriteBytes;
  #unlock: (() => void) | undefined;
  #descriptor: number | undefined;
  #target: string;
  /** Where the bytes go until they are published: the target itself, if there was none before. */
  #draft: string | undefined;

  constructor(path: string, writeBytes: WriteBytes = writeSync) {
    this.path = this.#target = path;
    this.#writeBytes = writeBytes;
    try {
      withFile("write", path, () => this.#open());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  write(bytes: Uint8Array): void {
    withFile("write", this.path, () => {
      for (let done = 0; done < bytes.length;)
        done += this.#writeBytes(this.#descriptor!, bytes.subarray(done));
    });
  }

  /** What has been written is now worth more than the earlier file. */
  publish(): void {
    const draft = this.#draft;
    if (draft !== undefined && draft !== this.#target)
      withFile("write", this.path, () => renameSync(draft, this.#target));
    this.#draft = undefined;
  }

  /** Goes on at the end of the file that has taken the published one's name. */
  reopen(): void {
    const old = this.#descriptor!;
    this.#descriptor = withFile("write", this.path, () => this.#openLocking(this.#target, O_APPEND));
    closeSync(old);
  }

  /** What was not published is removed. */
  close(): void {
    const [descriptor, draft, unlock] = [this.#descriptor, this.#draft, this.#unlock];
    this.#descriptor = this.#draft = this.#unlock = undefined;
    try {
      withFile("write", this.path, () => {
        if (draft !== undefined) rmSync(draft, { force: true });
        if (descriptor !== undefined) closeSync(descriptor);
      });
    } finally {
      unlock?.();
    }
  }

  #open(): void {
    if (statSync(this.path, { throwIfNoEntry: false })?.isFile() === false) {
      this.#descriptor = openSync(this.path, "w");
      return;
    }
    const real = (this.#target = target(this.path));
    this.#unlock = lockForWriting(this.path, real);
    const earlier = statSync(real, { throwIfNoEntry: false });
    this.#descriptor = this.#openLocking(real, O_CREAT);
    if (earlier === undefined) this.#draft = real;
    else if (earlier.size === 0 || !mayWrite(dirname(real))) ftruncateSync(this.#descriptor);
    else this.#beginDraft(earlier.mode);
  }

  #beginDraft(mode: number): void {
    const name = basename(this.#target);
    const draft = join(dirname(this.#target), `.${name.slice(-DRAFT_NAME_LENGTH)}.${process.pid}.new`);
    const earlier = this.#descriptor!;
    rmSync(draft, { force: true });
    this.#descriptor = this.#openLocking(draft, O_CREAT | O_EXCL);
    this.#draft = draft;
    closeSync(earlier);
    fchmodSync(this.#descriptor, mode);
  }

  #openLocking(path: string, flags: number): number {
    try {
      return openSync(path, O_WRONLY | LOCKING_FLAGS | flags);
    } catch (error) {
      throw hostErrorCode(error) === "EAGAIN" ? beingWritten(this.path) : error;
    }
  }
}

/** Makes `to` a copy of `from` with `ending` after it, or else leaves it as it was. */
export function copyRecording(from: string, to: string, ending: Uint8Array = new Uint8Array()): void {
  const source = withFile("read", from, () => openSync(from, "r"));
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  let output: OutputFile | undefined;
  try {
    output = new OutputFile(to);
    for (let count; (count = withFile("read", from, () => readSync(source, buffer))) > 0;)
      output.write(buffer.subarray(0, count));
    output.write(ending);
    output.publish();
  } finally {
    closeSync(source);
    output?.close();
  }
}
