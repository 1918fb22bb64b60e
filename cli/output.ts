import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { hostErrorCode, withFile } from "../support/errors.ts";
import { printable } from "../support/text.ts";

const RETRY_MILLISECONDS = 1;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Writes at once, so that the guest's text and ours keep their order. False if the reader has gone. */
export function writeAll(descriptor: number, data: Uint8Array | string): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  return withFile("write", descriptor === 1 ? "standard output" : "output", () => {
    for (let done = 0; done < bytes.length;) {
      try {
        done += writeSync(descriptor, bytes, done);
      } catch (error) {
        const code = hostErrorCode(error);
        if (code === "EPIPE") return false;
        if (code !== "EAGAIN") throw error;
        Atomics.wait(sleeper, 0, 0, RETRY_MILLISECONDS);
      }
    }
    return true;
  });
}

/** Bytes out of a file that may be a stranger's: unchanged to a file or a pipe, as plain text to a terminal. */
export function writeForeign(descriptor: number, bytes: Uint8Array): boolean {
  return writeAll(descriptor, isatty(descriptor) ? printable(Buffer.from(bytes).toString()) : bytes);
}
