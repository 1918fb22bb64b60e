import { toBigEndian } from "../../../support/bytes.ts";
import { toAddress } from "../expression.ts";
import type { Names } from "../names.ts";
import { notFound, readInteger, type Space } from "../spaces.ts";
import { instructionAt } from "./instructions.ts";

/** Where format letters get their items. Each call takes one and moves past it. */
export interface Source {
  readonly position: number;
  integer(size: number): bigint;
  character(): number;
  /** Without its NUL. */
  string(): Uint8Array;
  instruction(names: Names): string;
  move(distance: number): void;
}

const STRING_CHUNK = 256;

/** Successive addresses, for `?` and `/`. */
export class MemorySource implements Source {
  position: number;
  readonly #space: Space;

  constructor(space: Space, position: number) {
    this.#space = space;
    this.position = position;
  }

  integer(size: number): bigint {
    const value = readInteger(this.#space, this.position, size);
    this.move(size);
    return value;
  }

  character(): number {
    return Number(this.integer(1));
  }

  string(): Uint8Array {
    const parts: Uint8Array[] = [];
    for (;;) {
      const chunk = this.#space.read(this.position, STRING_CHUNK) ?? this.#space.read(this.position, 1);
      if (!chunk && parts.length === 0) throw notFound(this.#space);
      if (!chunk) return Buffer.concat(parts);
      const end = chunk.indexOf(0);
      parts.push(end < 0 ? chunk : chunk.subarray(0, end));
      this.move(end < 0 ? chunk.length : end + 1);
      if (end >= 0) return Buffer.concat(parts);
    }
  }

  instruction(names: Names): string {
    const instruction = instructionAt(this.#space, this.position, names);
    if (!instruction) throw notFound(this.#space);
    this.move(instruction.length);
    return instruction.text;
  }

  move(distance: number): void {
    this.position = (this.position + distance) >>> 0;
  }
}

/** One value over and over, for `=`. */
export class ValueSource implements Source {
  readonly position: number;
  readonly #value: bigint;

  constructor(value: bigint) {
    this.#value = value;
    this.position = toAddress(value);
  }

  /** A value too large for a byte or a halfword gives the leading bytes of its word. */
  integer(size: number): bigint {
    const bits = 8 * size;
    const low = BigInt.asUintN(bits, this.#value);
    const fits = low === this.#value || BigInt.asIntN(bits, low) === this.#value;
    return fits || size >= 4 ? low : BigInt(this.position >>> (32 - bits));
  }

  character(): number {
    return this.position & 0xff;
  }

  string(): Uint8Array {
    return this.#bytes().filter((byte) => byte !== 0);
  }

  instruction(names: Names): string {
    const padded = new Uint8Array(16);
    padded.set(this.#bytes());
    const read = (address: number, length: number): Uint8Array => padded.subarray(address, address + length);
    return instructionAt({ read }, 0, names)?.text ?? "";
  }

  move(): void {}

  /** Its word, or its longword if it needs one. */
  #bytes(): Uint8Array {
    const isWord = this.#value >= -(2n ** 31n) && this.#value < 2n ** 32n;
    return toBigEndian(this.#value, isWord ? 4 : 8);
  }
}
