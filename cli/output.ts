import { fstatSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { hostErrorCode, withFile } from "../support/errors.ts";
import { printable } from "../support/text.ts";

const RETRY_MILLISECONDS = 1;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** The length of the passing line on standard error's terminal; 0 while there is none. */
let statusLength = 0;

/** Devices such as /dev/null count as files. */
export function destinationOf(descriptor: number): "terminal" | "pipe" | "file" {
  if (isatty(descriptor)) return "terminal";
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket() ? "pipe" : "file";
}

/** Shows a line until the next one, or until anything else may reach the terminal. It takes no escape sequence. */
export function showStatus(text: string): void {
  // A line that wraps could not be taken back.
  const line = text.slice(0, (process.stderr.columns || Infinity) - 1).padEnd(statusLength);
  write(2, `\r${line}`);
  statusLength = line.length;
}

export function clearStatus(): void {
  if (statusLength > 0) write(2, `\r${" ".repeat(statusLength)}\r`);
  statusLength = 0;
}

/** Writes at once, so that the guest's text and ours keep their order. False if the reader has gone. */
export function writeAll(descriptor: number, data: Uint8Array | string, name?: string): boolean {
  if (statusLength > 0 && destinationOf(descriptor) !== "file") clearStatus();
  return write(descriptor, data, name);
}

/** A line on standard error. */
export const say = (text: string): boolean => writeAll(2, `${printable(text)}\n`);

function write(descriptor: number, data: Uint8Array | string, name: string = "output"): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  return withFile("write", descriptor === 1 ? "standard output" : name, () => {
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
