import { isZeroFilled, type ProgramSection } from "../../../engine/formats/soff.ts";
import type { Fragment, Place, Tail } from "./model.ts";

/** The output of one `.text n`, `.data` and so on, as it grows. Zero-filled sections only count bytes. */
export class Subsection {
  readonly section: ProgramSection;
  readonly number: number;
  readonly zeroFilled: boolean;
  readonly fragments: Fragment[] = [];
  #open: Fragment;
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(section: ProgramSection, number: number) {
    this.section = section;
    this.number = number;
    this.zeroFilled = isZeroFilled(section);
    this.#open = this.#startFragment(0);
  }

  get bytes(): Uint8Array {
    return this.#bytes;
  }

  here(): Place {
    return { kind: "place", fragment: this.#open, offset: this.#open.length };
  }

  /** Appends zeros, and returns their offset in `bytes`. */
  reserve(count: number): number {
    const offset = this.#open.start + this.#open.length;
    this.#open.length += count;
    if (offset + count > this.#bytes.length && !this.zeroFilled) {
      const larger = new Uint8Array(Math.max(offset + count, 2 * offset, 64));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return offset;
  }

  addInstruction(halfwords: readonly number[], at: number): void {
    const open = this.#open;
    if (open.length & 1) {
      if (open.oddInstruction < 0) open.oddInstruction = at;
    } else if (open.evenInstruction < 0) open.evenInstruction = at;
    const offset = this.reserve(2 * halfwords.length);
    storeHalfwords(this.#bytes, offset, halfwords);
  }

  addTail(tail: Tail): void {
    this.#open.tail = tail;
    this.#open = this.#startFragment(this.#open.start + this.#open.length);
  }

  #startFragment(start: number): Fragment {
    const fragment: Fragment = {
      kind: "fragment",
      section: this.section,
      start,
      length: 0,
      tail: undefined,
      tailSize: 0,
      address: 0,
      evenInstruction: -1,
      oddInstruction: -1,
    };
    this.fragments.push(fragment);
    return fragment;
  }
}

export function storeHalfwords(bytes: Uint8Array, offset: number, halfwords: readonly number[]): void {
  for (const halfword of halfwords) {
    bytes[offset++] = halfword >> 8;
    bytes[offset++] = halfword;
  }
}

export function storeInteger(bytes: Uint8Array, offset: number, size: number, value: bigint): void {
  if (size === 8) {
    storeInteger(bytes, offset, 4, value >> 32n);
    storeInteger(bytes, offset + 4, 4, value);
    return;
  }
  const word = toWord(value);
  for (let index = 0; index < size; index++) bytes[offset + index] = word >> (8 * (size - 1 - index));
}

export function toWord(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

/** Bytes and halfwords may be written signed or unsigned; wider values wrap. */
export function fitsData(value: bigint, size: number): boolean {
  const word = toWord(value);
  return size >= 4 || (word >= -(1 << (8 * size - 1)) && word < 1 << (8 * size));
}
