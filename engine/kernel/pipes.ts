import { type Pipe, WRITE } from "../../journal/state/tables.ts";
import type { Outcome } from "./call.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { refuse } from "./limits.ts";
import { copyIn, copyOut, requireAccess } from "./user-memory.ts";

export const PIPE_CAPACITY = 65536;
/** Writes of up to this many bytes are never split. */
export const ATOMIC_WRITE = 4096;
/** Each unread write is a row, however short, so there may be one for this many bytes of the limit on memory. */
const PACKET_SHARE = 2048;

function stirPipe(kernel: Kernel, id: number): void {
  kernel.stir((reason) =>
    "pipe" in reason
      ? reason.pipe === id
      : reason.for === "ready" || (reason.for === "input" && reason.limit === 0),
  );
}

export function createPipe(kernel: Kernel): number {
  const id = kernel.nextId();
  kernel.insert("pipes", { id, readable: true, writable: true, first: null, last: null, offset: 0, size: 0 });
  return id;
}

export function readPipe(kernel: Kernel, id: number, address: number, length: number): Outcome {
  const pipe = kernel.machine.row("pipes", id);
  if (pipe.size === 0) return pipe.writable && length > 0 ? { reason: { for: "pipe-data", pipe: id } } : 0;
  const count = Math.min(length, pipe.size);
  requireAccess(kernel, address, count, WRITE);
  copyOut(kernel, address, takeBytes(kernel, pipe, count));
  stirPipe(kernel, id);
  return count;
}

function takeBytes(kernel: Kernel, pipe: Pipe, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  let { first, offset } = pipe;
  for (let done = 0; done < count;) {
    const packet = kernel.machine.row("packets", first!);
    const size = Math.min(packet.bytes.length - offset, count - done);
    // A subarray moves a small array's bytes out of the heap, which is slow.
    bytes.set(
      size === packet.bytes.length ? packet.bytes : packet.bytes.subarray(offset, offset + size),
      done,
    );
    done += size;
    offset += size;
    if (offset < packet.bytes.length) break;
    kernel.remove("packets", packet.id);
    [first, offset] = [packet.next, 0];
  }
  kernel.update("pipes", pipe.id, {
    first,
    offset,
    size: pipe.size - count,
    last: first === null ? null : pipe.last,
  });
  return bytes;
}

export function writePipe(
  kernel: Kernel,
  id: number,
  address: number,
  length: number,
  done: number,
): Outcome {
  const pipe = kernel.machine.row("pipes", id);
  if (!pipe.readable) fail("EPIPE");
  const room = PIPE_CAPACITY - pipe.size;
  const count = length <= ATOMIC_WRITE && length > room ? 0 : Math.min(room, length - done);
  if (count > 0) {
    if (kernel.machine.tables.packets.size * PACKET_SHARE >= kernel.limits.memory)
      refuse(kernel, "memory", "ENOMEM");
    const bytes = copyIn(kernel, address + done, count);
    const packet = kernel.nextId();
    kernel.insert("packets", { id: packet, bytes, next: null });
    if (pipe.last !== null) kernel.update("packets", pipe.last, { next: packet });
    kernel.update("pipes", id, { first: pipe.first ?? packet, last: packet, size: pipe.size + count });
    stirPipe(kernel, id);
  }
  return done + count === length
    ? length
    : { reason: { for: "pipe-space", pipe: id }, progress: done + count };
}

export function closePipeEnd(kernel: Kernel, id: number, end: "readable" | "writable"): void {
  kernel.update("pipes", id, { [end]: false });
  const pipe = kernel.machine.row("pipes", id);
  stirPipe(kernel, id);
  if (pipe.readable || pipe.writable) return;
  takeBytes(kernel, pipe, pipe.size);
  kernel.remove("pipes", id);
}
