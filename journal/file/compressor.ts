import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";

const QUALITY = 1;
const SMALLEST_BUFFER = 1 << 14;
/** Spare buffers beyond this many bytes are left to the collector. */
const SPARE_BYTES = 32 << 20;

const capacityFor = (length: number): number => Math.max(SMALLEST_BUFFER, 2 ** Math.ceil(Math.log2(length)));

/**
 * Compresses on Node's thread pool, beside the engine. It reuses its buffers: fresh ones cost more in page
 * faults and collections than running the instructions that fill them.
 */
export class Compressor {
  readonly #spare = new Map<number, Buffer[]>();
  #spareBytes = 0;
  /** By the capacity of the input, what the last output took. */
  readonly #lastOutput = new Map<number, number>();

  /** It has taken its own copy of the bytes when it returns. */
  async compress(bytes: Uint8Array): Promise<Buffer> {
    const capacity = capacityFor(bytes.length);
    const buffer = this.#take(capacity);
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).copy(buffer);
    const output = await promisify(brotliCompress)(buffer.subarray(0, bytes.length), {
      // An output buffer that takes all of it saves round trips to the busy main thread.
      chunkSize: 1024 + Math.min(bytes.length, 2 * (this.#lastOutput.get(capacity) ?? Infinity)),
      params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: bytes.length },
    });
    this.#lastOutput.set(capacity, output.length);
    this.#giveBack(buffer);
    return output;
  }

  #take(capacity: number): Buffer {
    const spare = this.#spare.get(capacity)?.pop();
    if (spare !== undefined) this.#spareBytes -= capacity;
    return spare ?? Buffer.allocUnsafeSlow(capacity);
  }

  #giveBack(buffer: Buffer): void {
    if (this.#spareBytes + buffer.length > SPARE_BYTES) return;
    this.#spareBytes += buffer.length;
    if (!this.#spare.get(buffer.length)?.push(buffer)) this.#spare.set(buffer.length, [buffer]);
  }
}
