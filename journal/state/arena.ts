import { asBuffer } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { alignUp } from "../../support/numbers.ts";
import { PAGE_SIZE } from "./tables.ts";

const WASM_PAGE = 65536;
const MAXIMUM_WASM_PAGES = 65536;
const GROWTH = 16 << 20;

/**
 * One WebAssembly memory for registers, tables and guest pages, so that translated code and TypeScript
 * work on the same bytes. Untouched parts cost nothing. It is `shared` only because growing a shared
 * memory leaves existing views valid.
 */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_WASM_PAGES, shared: true });
  bytes = new Uint8Array(this.memory.buffer);
  view = new DataView(this.memory.buffer);
  #used = 0;
  readonly #freeFrames: number[] = [];

  /** Fresh zeroed space, aligned to the size of a guest page. */
  reserve(size: number): number {
    const address = this.#used;
    this.#used += alignUp(size, PAGE_SIZE);
    if (this.#used > this.bytes.length) this.#grow();
    return address;
  }

  reserveWords(count: number): Int32Array {
    const address = this.reserve(4 * count);
    return new Int32Array(this.memory.buffer, address, count);
  }

  /** On shared memory, `set` goes byte by byte unless both sides are aligned alike. */
  write(address: number, bytes: Uint8Array): void {
    asBuffer(bytes).copy(this.bytes, address);
  }

  /** Space for one guest page, holding anything. */
  allocateFrame(): number {
    return this.#freeFrames.pop() ?? this.reserve(PAGE_SIZE);
  }

  freeFrame(address: number): void {
    this.#freeFrames.push(address);
  }

  #grow(): void {
    const size = Math.min(this.#used + GROWTH, MAXIMUM_WASM_PAGES * WASM_PAGE);
    if (size < this.#used) throw new UserError("the emulated machine is out of memory (4 GB)");
    this.memory.grow(Math.ceil((size - this.bytes.length) / WASM_PAGE));
    this.bytes = new Uint8Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
  }
}
