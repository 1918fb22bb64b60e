import { UserError } from "../../support/errors.ts";
import type { Chunk } from "./chunk.ts";
import { AS_PREDICTED_IN_QUARTERS } from "./prediction.ts";

/**
 * The instruction stream is a row of records: a template id, then the payload of each of its steps.
 * An id takes one little-endian halfword, or two if the first has its top bit set. The halfword `CUT`
 * and a count say that the record after them ends after that many steps.
 */
export const CUT = 0;
export const CUT_SIZE = 4;
export const LONG_ID = 0x8000;

export const idSize = (id: number): 2 | 4 => (id < LONG_ID ? 2 : 4);

/** The id as a little-endian number of `idSize` bytes. */
export function encodeId(id: number): number {
  return id < LONG_ID ? id : LONG_ID | (id % LONG_ID) | (Math.floor(id / LONG_ID) << 16);
}

export class RecordReader {
  readonly view: DataView;
  position = 0;
  /** Of the record last opened: its template, and how many of its steps ran. */
  id = 0;
  count = 0;
  #steps: readonly number[] = [];
  #elementBytes = 0;
  readonly #chunk: Chunk;
  readonly #length: number;

  constructor(chunk: Chunk) {
    this.#chunk = chunk;
    this.#length = chunk.stream.length;
    this.view = new DataView(chunk.stream.buffer, chunk.stream.byteOffset, chunk.stream.length);
  }

  /** The ids of all steps of the template, whether or not they ran. */
  get steps(): readonly number[] {
    return this.#steps;
  }

  /** Goes to where another reader of the chunk stands. */
  moveTo(other: RecordReader): void {
    [this.position, this.id, this.count] = [other.position, other.id, other.count];
    [this.#steps, this.#elementBytes] = [other.#steps, other.#elementBytes];
  }

  /** Reads the head of the next record, leaving `position` at its payload. */
  open(): void {
    let id = this.#halfword();
    let count = 0;
    if (id === CUT) {
      count = this.#halfword();
      id = this.#halfword();
    }
    if (id >= LONG_ID) id += (this.#halfword() - 1) * LONG_ID;
    this.id = id;
    const { templates } = this.#chunk;
    const { steps, payload, elementSize } = templates.shape(id);
    this.#steps = steps;
    this.count = count === 0 ? this.#steps.length : Math.min(count, this.#steps.length);
    if (this.position + payload > this.#length)
      this.#require(templates.payloadOf(steps.slice(0, this.count)));
    this.#elementBytes = elementSize === 0 ? 0 : this.#measureElements(payload, elementSize);
  }

  #measureElements(payload: number, elementSize: number): number {
    this.#require(payload + 1);
    const count = this.view.getUint8(this.position + payload);
    const bytes = count >= AS_PREDICTED_IN_QUARTERS ? 1 : 1 + elementSize * count;
    this.#require(payload + bytes);
    return bytes;
  }

  skipPayload(): void {
    const { templates } = this.#chunk;
    this.position +=
      this.count === this.#steps.length
        ? templates.shape(this.id).payload + this.#elementBytes
        : templates.payloadOf(this.#steps.slice(0, this.count));
  }

  #require(bytes: number): void {
    if (this.position + bytes > this.#length)
      throw new UserError(`the journal's chunk at time 0t${this.#chunk.summary.start} ends early`);
  }

  #halfword(): number {
    this.#require(2);
    this.position += 2;
    return this.view.getUint16(this.position - 2, true);
  }
}
