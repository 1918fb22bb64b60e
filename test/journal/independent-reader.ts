import assert from "node:assert/strict";
import { brotliDecompressSync, crc32 } from "node:zlib";
import { Unpackr } from "msgpackr";

// A reader of recordings that follows docs/journal.md and imports nothing of tadb.

const unpackr = new Unpackr({ useRecords: false, int64AsType: "number" });
const decode = (bytes: Uint8Array) => unpackr.unpack(bytes);
type Value = ReturnType<typeof decode>;

const PAGE = 4096;

function frameAt(file: Buffer, offset: number) {
  assert.equal(file.readUInt16BE(offset), 0x95ce);
  const bytes = file.subarray(offset, offset + file.readUInt32BE(offset + 2));
  const [length, kind, head, columns, checksum] = decode(bytes);
  assert.equal(checksum, crc32(bytes.subarray(0, -5)));
  return {
    offset,
    length,
    kind,
    head,
    columns: columns.map((column: Buffer) => brotliDecompressSync(column)),
  };
}

type Frame = ReturnType<typeof frameAt>;

/** All frames, from the front. */
export function framesOf(file: Buffer) {
  assert.deepEqual(decode(file.subarray(0, 7)), ["tadb", 2]);
  const frames: Frame[] = [];
  for (let at = 7; at < file.length; at += frames.at(-1)!.length) frames.push(frameAt(file, at));
  return frames;
}

/** The frames of the last segment, found from the back. */
export function lastSegmentOf(file: Buffer): Frame[] {
  const end = frameAt(file, Number(frameAt(file, file.length - 30).head.readBigUInt64BE()));
  const { offset, index } = end.head.segments.at(-1);
  return decode(frameAt(file, offset + index).columns[0]).map((listed: Value) =>
    frameAt(file, offset + listed.offset),
  );
}

const OPERATIONS: Record<string, (value: number, a: number, b: number) => number> = {
  add: (value, k) => value + k,
  and: (value, k) => value & k,
  or: (value, k) => value | k,
  xor: (value, k) => value ^ k,
  shl: (value, k) => value << k,
  shr: (value, k) => value >>> k,
  sar: (value, k) => value >> k,
  choose: (value, a, b) => (value !== 0 ? a : b),
};

// prettier-ignore
const FORM_VALUES = [
  "event", "until", "address size", "cell values", "name args results errno", "", "",
  "call name args progress deadline mask store address since purpose object holder", "",
].map((keys) => keys.split(" ").filter(Boolean));

function* entriesIn(column: Value[], at: number): Generator<[number, number, Value]> {
  let reason: Value;
  for (let next = 0; next < column.length;) {
    const [delta, thread, code] = column.slice(next, (next += 3));
    const values = Object.fromEntries(FORM_VALUES[code >> 1].map((key) => [key, column[next++]]));
    at += delta;
    const { store, address, since, purpose, object, holder, ...call } = values;
    if (code >> 1 === 7) reason = { for: "word", store, address, since: at - since, purpose, object, holder };
    const waiting = (wait: Value) => ({ kind: "update", table: "threads", id: thread, fields: { wait } });
    const events = [
      values.event,
      { kind: "switch", until: at + values.until },
      ...["read", "registers", "syscall"].map((kind) => ({ kind, ...values })),
      { kind: "thread", action: "wake" },
      waiting(null),
      waiting({ ...call, reason }),
      { kind: "thread", action: "block", reason },
    ];
    yield [delta, thread, events[code >> 1]];
  }
}

/** Plays frames, starting from the first snapshot among them. */
export class Reader {
  time = -1;
  readonly output: number[] = [];
  readonly tables: Record<string, Record<number, Value>> = {};
  readonly cells: Record<number, Int32Array> = {};
  readonly vectors: Record<number, Int32Array> = {};
  readonly comm: Record<number, Int32Array> = {};
  /** The cells of threads that have ended, as they left them. */
  readonly finalCells: Record<number, Int32Array> = {};
  readonly stores: Record<number, Map<number, Buffer>> = {};
  readonly #programs: Record<string, Buffer> = {};
  #blobs: Buffer[] = [];
  #templates: Value[] = [];

  constructor(frames: Frame[]) {
    for (const { kind, head, columns } of frames) {
      if (kind === "segment") [this.#blobs, this.#templates] = [[], []];
      if (kind === "blobs") this.#blobs.splice(head.first, 0, ...decode(columns[0]));
      if (kind === "templates")
        for (const [id, template] of decode(columns[0])) this.#templates[id] = template;
      if (kind === "snapshot" && this.time < 0) this.#restore(head.time, decode(columns[0]));
      if (kind === "chunk") this.#playChunk(head, columns[0], decode(columns[1]));
    }
  }

  #restore(time: number, { tables, contexts, comm, stores, programs }: Value) {
    this.time = time;
    for (const name in tables)
      this.tables[name] = Object.fromEntries(tables[name].map((row: Value) => [row.id, row]));
    for (const { thread, cells } of contexts) this.cells[thread] = Int32Array.from(cells);
    for (const { thread, vectors } of contexts) if (vectors) this.vectors[thread] = Int32Array.from(vectors);
    for (const { job, cells } of comm) (this.comm[job] = new Int32Array(192)).set(cells);
    for (const key in programs) this.#programs[key] = this.#blobs[programs[key]];
    for (const { store, runs } of stores) {
      this.stores[store] = new Map();
      for (let run = 0; run < runs.length; run += 3)
        for (let n = 0; n < runs[run + 2]; n++)
          this.stores[store].set(runs[run] + n, Buffer.from(this.#blobs[runs[run + 1] + n]));
    }
  }

  #playChunk({ start, end }: Value, stream: Buffer, entries: Value[]) {
    assert.equal(this.time, start);
    const steps = this.#stepsIn(stream);
    const runTo = (time: number) => {
      for (; this.time < time; this.time++) this.#playStep(steps.next().value);
    };
    for (const [delta, thread, event] of entriesIn(entries, start)) {
      runTo(this.time + delta);
      this.#apply(thread, event);
    }
    runTo(end);
    assert.ok(steps.next().done);
  }

  *#stepsIn(stream: Buffer) {
    const predictors: number[][] = [];
    let at = 0;
    const take = (size: number) => stream.readUIntLE((at += size) - size, size);
    while (at < stream.length) {
      let id = take(2);
      let count = Infinity;
      if (id === 0) [count, id] = [take(2), take(2)];
      if (id >= 0x8000) id = id - 0x8000 + take(2) * 0x8000;
      const ids = Array.isArray(this.#templates[id]) ? this.#templates[id] : [id];
      for (const stepId of ids.slice(0, count)) {
        const step = this.#templates[stepId];
        const words = (step.stream ?? []).map(
          (_: unknown, n: number) => ((predictors[stepId]?.[n] ?? 0) + take(4)) | 0,
        );
        predictors[stepId] = words;
        const byte = step.status ? take(1) : 0;
        const size = step.vector?.result?.size;
        const code = size ? take(1) : 0;
        const elements =
          code >= 254 ? code : Array.from({ length: code }, () => stream.subarray(at, (at += size)));
        yield { step, words, byte, elements };
      }
    }
  }

  #playStep({ step, words, byte, elements }: Value) {
    const thread = this.tables.system[0].running;
    const [cells, comm] = [this.cells[thread], this.comm[this.tables.threads[thread].job]];
    assert.equal(cells[0], step.pc | 0);
    const before = { cells: cells.slice(), comm: comm.slice() };
    const loaded: number[][] = [];
    const value = (formula: Value): number => {
      if (typeof formula === "number") return formula | 0;
      const [name, a, b, c] = formula;
      if (name === "cell") return before.cells[a];
      if (name === "load") return loaded[a][b];
      if (name === "comm") return before.comm[3 * value(step.comm.index) + a];
      return name === "stream" ? words[a] : OPERATIONS[name](value(a), b, c) | 0;
    };
    for (const { address, size } of step.loads ?? []) {
      const bytes = Buffer.alloc(8);
      for (let n = 0; n < size; n++)
        bytes[8 - size + n] = this.#page(thread, value(address) + n)[(value(address) + n) & (PAGE - 1)];
      loaded.push([bytes.readInt32BE(4), bytes.readInt32BE(0)]);
    }
    if (step.vector) this.#playVector(thread, step.vector, value, elements);
    for (const {
      address,
      size,
      words: [low, high = 0],
    } of step.stores ?? []) {
      const bytes = Buffer.alloc(8);
      bytes.writeInt32BE(value(high), 0);
      bytes.writeInt32BE(value(low), 4);
      this.#write(thread, value(address), bytes.subarray(8 - size));
    }
    for (const write of step.comm?.writes ?? [])
      comm[3 * value(step.comm.index) + write.word] = value(write.value);
    for (const write of step.writes ?? []) {
      const mask = 2 ** (8 * write.size) - 1;
      cells[write.cell] = (cells[write.cell] & ~mask) | (value(write.value) & mask);
    }
    cells[0] = value(step.next);
    if (step.status) cells[1] = (cells[1] & ~step.status.clear) | (byte << step.status.shift);
  }

  #playVector(
    thread: number,
    { mask, move, result }: Value,
    value: (formula: Value) => number,
    payload: Buffer[] | number,
  ) {
    const cells = this.cells[thread];
    const vectors = (this.vectors[thread] ??= new Int32Array(2048));
    const element = (register: number, n: number) => Buffer.from(vectors.buffer, 1024 * register + 8 * n, 8);
    const chosen = [...Array(cells[26]).keys()].filter(
      (n) => mask === undefined || ((cells[28 + (n >> 5)] >>> (n % 32)) & 1) === mask,
    );
    const source = ({ cell, register }: Value, n: number) =>
      cell === undefined ? element(register, n) : Buffer.from(cells.buffer, 4 * cell, 8);
    const predicted = (n: number) => {
      const { operation, operands } = result.prediction;
      const [type, k] = [result.size === 8 ? "DoubleLE" : "FloatLE", payload === 255 ? 1 : 4];
      const [x, y] = operands.map((operand: Value) => source(operand, n)[`read${type}`]() / k);
      const exact = { add: x + y, sub: x - y, mul: x * y, div: x / y }[operation];
      const bytes = Buffer.alloc(result.size);
      bytes[`write${type}`](k === 4 && exact === 0 ? 0 : exact * k);
      return bytes;
    };
    (typeof payload === "number" ? chosen.map(predicted) : payload).forEach((bytes, n) =>
      element(result.register, result.first === undefined ? chosen[n] : value(result.first) + n).set(bytes),
    );
    for (const n of move ? chosen : []) {
      const offset = move.index === undefined ? n * cells[27] : element(move.index, n).readInt32LE();
      const data = source(move, n);
      for (let byte = 0; byte < move.size; byte++) {
        const address = value(move.address) + offset + move.size - 1 - byte;
        if (move.direction === "load") data[byte] = this.#page(thread, address)[address & (PAGE - 1)];
        else this.#page(thread, address)[address & (PAGE - 1)] = data[byte];
      }
    }
  }

  #apply(thread: number, event: Value) {
    const { kind, table, id } = event;
    if (kind === "update") this.tables[table][id] = { ...this.tables[table][id], ...event.fields };
    if (kind === "update" && table === "threads") this.cells[id] ??= new Int32Array(32);
    if (kind === "update" && table === "jobs") this.comm[id] ??= new Int32Array(192);
    if (kind === "remove") delete this.tables[table][id];
    if (kind === "remove" && table === "jobs") delete this.comm[id];
    if (kind === "remove" && table === "threads") {
      this.finalCells[id] = this.cells[id];
      delete this.cells[id];
    }
    if (kind === "switch") Object.assign(this.tables.system[0], { running: thread, until: event.until });
    if (kind === "registers") this.cells[thread].set(event.values, event.cell);
    if (kind === "vector")
      (this.vectors[thread] ??= new Int32Array(2048)).set(
        event.values,
        256 * event.register + 2 * event.element,
      );
    if (kind === "comm") this.comm[this.tables.threads[thread].job].set(event.values, 3 * event.index);
    if (kind === "write") this.#write(thread, event.address, event.bytes);
    if (kind === "program") this.#programs[id] = event.bytes;
    if (kind === "load")
      this.#write(
        thread,
        event.address,
        this.#programs[event.program].subarray(event.offset, event.offset + event.length),
      );
    if (kind === "clone")
      this.stores[event.to] = new Map(
        [...(this.stores[event.from] ?? [])].map(([n, page]) => [n, Buffer.from(page)]),
      );
    if (kind === "mapping") {
      const job = this.tables.jobs[this.tables.threads[thread].job];
      job.mappings = [
        ...job.mappings.map((old: Value) => ({ ...old, end: Math.min(old.end, event.start) })),
        ...(event.mapping ? [event.mapping] : []),
        ...job.mappings.map((old: Value) => ({ ...old, start: Math.max(old.start, event.end) })),
      ]
        .filter(({ start, end }) => start < end)
        .reduce((joined, next) => {
          const last = joined.at(-1);
          const alike = ["protection", "kind", "store", "origin"].every((key) => last?.[key] === next[key]);
          return alike && last.end === next.start
            ? joined.with(-1, { ...last, end: next.end })
            : [...joined, next];
        }, []);
    }
    if (kind === "discard")
      for (const page of this.stores[event.store]?.keys() ?? [])
        if (page * PAGE >= event.start && page * PAGE < event.end) this.stores[event.store].delete(page);
    if (kind === "output") this.output.push(...event.bytes);
  }

  #write(thread: number, address: number, bytes: Uint8Array) {
    bytes.forEach((byte, n) => (this.#page(thread, address + n)[(address + n) & (PAGE - 1)] = byte));
  }

  #page(threadId: number, word: number) {
    const address = word >>> 0;
    const thread = this.tables.threads[threadId];
    const job = this.tables.jobs[thread.job];
    const { store, origin = 0 } = job.mappings.find(
      ({ start, end }: Value) => start <= address && address < end,
    );
    const pages = (this.stores[store === "job" ? job.store : store === "thread" ? thread.store : store] ??=
      new Map());
    const number = Math.floor((address - origin) / PAGE);
    if (!pages.has(number)) pages.set(number, Buffer.alloc(PAGE));
    return pages.get(number)!;
  }
}
