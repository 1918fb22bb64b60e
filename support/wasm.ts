/** As much of the WebAssembly binary format as the translators need. */

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const VOID = 0x40;
export type ValueType = typeof I32 | typeof I64 | typeof F32 | typeof F64 | typeof V128;

// prettier-ignore
export const OP = {
  block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brIf: 0x0d, brTable: 0x0e, return: 0x0f,
  call: 0x10, callIndirect: 0x11, drop: 0x1a, select: 0x1b, get: 0x20, set: 0x21, tee: 0x22, unreachable: 0x00,
  wrap: 0xa7, extendSigned: 0xac, extendUnsigned: 0xad,
} as const;

// prettier-ignore
export const I32_OP = {
  eqz: 0x45, eq: 0x46, ne: 0x47, lt: 0x48, ltu: 0x49, gtu: 0x4b, le: 0x4c, leu: 0x4d, add: 0x6a, sub: 0x6b,
  mul: 0x6c, div: 0x6d, and: 0x71, or: 0x72, xor: 0x73, shl: 0x74, sar: 0x75, shr: 0x76,
} as const;

// prettier-ignore
export const I64_OP = {
  eqz: 0x50, eq: 0x51, lt: 0x53, ltu: 0x54, le: 0x57, leu: 0x58, clz: 0x79, ctz: 0x7a, popcnt: 0x7b,
  add: 0x7c, sub: 0x7d, mul: 0x7e, div: 0x7f, and: 0x83, or: 0x84, xor: 0x85, shl: 0x86, sar: 0x87, shr: 0x88,
} as const;

/** By size in bytes; narrow loads zero-extend. */
const LOADS: Readonly<Record<number, number>> = { 1: 0x2d, 2: 0x2f, 4: 0x28, 8: 0x29 };
const STORES: Readonly<Record<number, number>> = { 1: 0x3a, 2: 0x3b, 4: 0x36, 8: 0x37 };

/** A growing run of bytes. An array of numbers would take eight times the room. */
class Bytes {
  #buffer = new Uint8Array(64);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  get view(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.#length);
  }

  byte(value: number): this {
    if (this.#length === this.#buffer.length) this.#grow(1);
    this.#buffer[this.#length++] = value;
    return this;
  }

  append(values: ArrayLike<number>): this {
    if (this.#length + values.length > this.#buffer.length) this.#grow(values.length);
    this.#buffer.set(values, this.#length);
    this.#length += values.length;
    return this;
  }

  unsigned(value: number): this {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  signed(value: number): this {
    for (; value < -0x40 || value >= 0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  /** The content, after its length. */
  sized(content: ArrayLike<number>): this {
    return this.unsigned(content.length).append(content);
  }

  #grow(more: number): void {
    const larger = new Uint8Array(2 * this.#length + more);
    larger.set(this.view);
    this.#buffer = larger;
  }
}

/** Names a block or loop for branches; any object will do. */
export type Label = object;

/** The body of a function from one i32 to one i32. Local 0 is its parameter. */
export class FunctionBuilder {
  readonly #bytes = new Bytes();
  readonly #locals: ValueType[] = [];
  readonly #labels: Label[] = [];
  /** Where the conditions lie that seldom hold. */
  readonly #rare: number[] = [];

  local(type: ValueType): number {
    return this.#locals.push(type);
  }

  op(...opcodes: number[]): this {
    for (const opcode of opcodes) this.#bytes.byte(opcode);
    return this;
  }

  i32(value: number): this {
    this.#bytes.byte(0x41).signed(value | 0);
    return this;
  }

  /** Of a value that fits 32 bits. */
  i64(value: number): this {
    this.#bytes.byte(0x42).signed(value | 0);
    return this;
  }

  float(type: ValueType, value: number): this {
    const array = type === F32 ? Float32Array.of(value) : Float64Array.of(value);
    return this.op(type === F32 ? 0x43 : 0x44, ...new Uint8Array(array.buffer));
  }

  get(local: number): this {
    return this.op(OP.get).#number(local);
  }

  set(local: number): this {
    return this.op(OP.set).#number(local);
  }

  tee(local: number): this {
    return this.op(OP.tee).#number(local);
  }

  /** From the address on the stack plus `offset`. */
  load(size: number, offset: number): this {
    return this.op(LOADS[size], 0).#number(offset);
  }

  store(size: number, offset: number): this {
    return this.op(STORES[size], 0).#number(offset);
  }

  open(opcode: number, label: Label = {}, result: number = VOID): this {
    this.#labels.push(label);
    return this.op(opcode, result);
  }

  openIf(isRare: boolean): this {
    if (isRare) this.#rare.push(this.#bytes.length);
    return this.open(OP.if);
  }

  close(): this {
    this.#labels.pop();
    return this.op(OP.end);
  }

  branch(label: Label): this {
    return this.op(OP.br).#depth(label);
  }

  branchIf(label: Label): this {
    return this.op(OP.brIf).#depth(label);
  }

  rarelyBranchIf(label: Label): this {
    this.#rare.push(this.#bytes.length);
    return this.branchIf(label);
  }

  /** The last label also takes every higher index. */
  branchTable(labels: readonly Label[]): this {
    this.op(OP.brTable).#number(labels.length - 1);
    for (const label of labels) this.#depth(label);
    return this;
  }

  /** Calls the module's `helper`. */
  callHelper(): this {
    return this.op(OP.call, 0);
  }

  get body(): Uint8Array {
    return this.#declarations().append(this.#bytes.view).byte(OP.end).view;
  }

  /** Its part of the branch hints, which keep rare paths out of the way of the register allocator. */
  get hints(): Uint8Array {
    const hints = new Bytes().unsigned(this.#rare.length);
    const start = this.#declarations().length;
    for (const offset of this.#rare)
      hints
        .unsigned(start + offset)
        .byte(1)
        .byte(0);
    return hints.view;
  }

  #declarations(): Bytes {
    const declarations = new Bytes().unsigned(this.#locals.length);
    for (const type of this.#locals) declarations.byte(1).byte(type);
    return declarations;
  }

  #number(value: number): this {
    this.#bytes.unsigned(value);
    return this;
  }

  #depth(label: Label): this {
    return this.#number(this.#labels.length - 1 - this.#labels.lastIndexOf(label));
  }
}

const name = (text: string): number[] => [text.length, ...Buffer.from(text)];

export type WasmFunction = (argument: number) => number;

/** A shared memory, a table for indirect calls, and a function for `callHelper`. */
export type Imports = { memory: WebAssembly.Memory; table?: WebAssembly.Table; helper?: WasmFunction };

const IMPORT_TYPES: Readonly<Record<keyof Imports, readonly number[]>> = {
  memory: [0x02, 0x03, 1, ...new Bytes().unsigned(65536).view],
  table: [0x01, 0x70, 0x00, 0],
  helper: [0x00, 0],
};

/** Compiles functions as one module. Each module has a price, so many small ones should go together. */
export function instantiate(functions: readonly FunctionBuilder[], imports: Imports): WasmFunction[] {
  const module = new Bytes().append([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  const section = <Item>(
    id: number,
    items: readonly Item[],
    write: (to: Bytes, item: Item, n: number) => void,
  ): void => {
    const content = new Bytes().unsigned(items.length);
    items.forEach((item, n) => write(content, item, n));
    module.byte(id).sized(content.view);
  };
  const imported = Object.keys(imports) as (keyof Imports)[];
  const first = imported.includes("helper") ? 1 : 0;
  module.byte(1).sized([1, 0x60, 1, I32, 1, I32]);
  section(2, imported, (to, key) => to.append([...name("env"), ...name(key), ...IMPORT_TYPES[key]]));
  section(3, functions, (to) => to.byte(0));
  section(7, functions, (to, _, n) =>
    to
      .append(name(`${n}`))
      .byte(0)
      .unsigned(first + n),
  );
  const hints = new Bytes().append(name("metadata.code.branch_hint")).unsigned(functions.length);
  functions.forEach((code, n) => hints.unsigned(first + n).append(code.hints));
  module.byte(0).sized(hints.view);
  section(10, functions, (to, { body }) => to.sized(body));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module.view), { env: imports });
  return functions.map((_, n) => exports[n] as WasmFunction);
}

/** V8 compiles an adapter for each module that imports JavaScript. Importing this instead saves that. */
export function wrapHelper(memory: WebAssembly.Memory, helper: WasmFunction): WasmFunction {
  return instantiate([new FunctionBuilder().get(0).callHelper()], { memory, helper })[0];
}
