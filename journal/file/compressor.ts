import { promisify } from "node:util";
import { brotliCompress, brotliCompressSync, type BrotliOptions, constants } from "node:zlib";
import { asBuffer } from "../../support/bytes.ts";

const QUALITY = 1;
/** Waking another thread takes longer than compressing this much. */
const TOO_SMALL_TO_SEND = 1 << 12;
const SMALLEST_BUFFER = 1 << 14;
/** Spare buffers beyond this many bytes are left to the collector. */
const SPARE_BYTES = 32 << 20;

const capacityFor = (length: number): number => Math.max(SMALLEST_BUFFER, 2 ** Math.ceil(Math.log2(length)));

const compressOnPool = promisify(brotliCompress);

function optionsFor({ length }: Uint8Array, expected: number): BrotliOptions {
  return {
    // An output buffer that takes all of it saves round trips to the busy main thread.
    chunkSize: expected + 1024,
    params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: length },
  };
}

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
    if (bytes.length <= TOO_SMALL_TO_SEND) return brotliCompressSync(bytes, optionsFor(bytes, bytes.length));
    const capacity = capacityFor(bytes.length);
    const buffer = this.#take(capacity);
    asBuffer(bytes).copy(buffer);
    const expected = Math.min(bytes.length, 2 * (this.#lastOutput.get(capacity) ?? Infinity));
    const output = await compressOnPool(buffer.subarray(0, bytes.length), optionsFor(bytes, expected));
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
