import type { Arena } from "../../journal/state/arena.ts";
import type { EntryPoint } from "../cpu/code-cache.ts";
import { type FunctionBuilder, I32_OP } from "../../support/wasm.ts";

const SLOTS = 1 << 18;
const SLOT_BYTES = 16;
/** Byte offsets in a slot. */
const FIELDS = { pc: 0, generation: 4, region: 8, label: 12 } as const;

/** Lets translated code find the translation of a computed address. Direct-mapped; a miss goes to `Cpu`. */
export class JumpTable {
  readonly #words: Int32Array;

  constructor(arena: Arena) {
    this.#words = arena.reserveWords((SLOTS * SLOT_BYTES) / 4);
  }

  enter(pc: number, generation: number, { region, label }: EntryPoint): void {
    const first = (((pc >>> 1) & (SLOTS - 1)) * SLOT_BYTES) / 4;
    this.#words[first + FIELDS.pc / 4] = pc;
    this.#words[first + FIELDS.generation / 4] = generation;
    this.#words[first + FIELDS.region / 4] = region;
    this.#words[first + FIELDS.label / 4] = label;
  }

  /** Pushes a field of the slot for the address in the local `pc`. */
  pushField(code: FunctionBuilder, pc: number, field: keyof typeof FIELDS): FunctionBuilder {
    code
      .get(pc)
      .i32(2 * (SLOTS - 1))
      .op(I32_OP.and)
      .i32(SLOT_BYTES / 2)
      .op(I32_OP.mul);
    return code.load(4, this.#words.byteOffset + FIELDS[field]);
  }
}
