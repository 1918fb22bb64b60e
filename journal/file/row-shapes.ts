// The rows of the tables. Keys that are not named here are let through.
import { below, binary, either, fields, flag, integer, listOf, natural } from "../../support/shapes.ts";
import { nullable, oneOf, optional, type Shape, tagged, text, where } from "../../support/shapes.ts";
import { type Mapping, PAGE_SIZE, type TableName } from "../state/tables.ts";

/** Signed or unsigned. */
export const WORD: Shape = (value) =>
  Number.isInteger(value) && (value as number) >= -(2 ** 31) && (value as number) < 2 ** 32;
export const ID: Shape = below(2 ** 31);
export const PAGE_EDGE: Shape = where<number>(below(2 ** 32 + 1), (address) => address % PAGE_SIZE === 0);
/** Nanoseconds and file offsets may pass 2 ** 53, and a lock may reach to infinity. */
export const AMOUNT: Shape = (value) => typeof value === "number" && !Number.isNaN(value);

export const MAPPING: Shape = where<Mapping>(
  fields({
    start: PAGE_EDGE,
    end: PAGE_EDGE,
    protection: below(8),
    kind: text,
    store: either(oneOf("job", "thread"), ID),
    origin: optional(integer),
  }),
  ({ start, end }) => start <= end,
);

const SIGNAL_FIELDS = { number: below(256), code: integer, thread: nullable(ID) };
export const SIGNAL: Shape = fields(SIGNAL_FIELDS);
const TIMER = nullable(fields({ deadline: AMOUNT, interval: AMOUNT }));
const ANY = fields({});

export const REASON: Shape = tagged("for", {
  child: fields({ pid: integer }),
  "pipe-data": fields({ pipe: ID }),
  "pipe-space": fields({ pipe: ID }),
  ready: ANY,
  lock: ANY,
  input: fields({ limit: integer }),
  word: fields({ store: ID, address: WORD, since: integer, purpose: text, object: WORD, holder: WORD }),
  signal: ANY,
  time: ANY,
});

const WAIT = fields({
  call: integer,
  name: text,
  args: listOf(integer),
  reason: REASON,
  progress: integer,
  deadline: nullable(AMOUNT),
  mask: nullable(integer),
});

const COLUMNS: Readonly<Record<TableName, Readonly<Record<string, Shape>>>> = {
  system: {
    cpus: natural,
    seed: AMOUNT,
    epoch: AMOUNT,
    slept: AMOUNT,
    running: integer,
    until: AMOUNT,
    lastBirth: natural,
    nextJob: ID,
    nextThread: ID,
    nextId: ID,
  },
  jobs: {
    pid: integer,
    parent: nullable(ID),
    lineage: listOf(ID),
    name: text,
    program: text,
    store: ID,
    mappings: where<Mapping[]>(listOf(MAPPING), (all) =>
      all.every(({ start }, n) => n === 0 || start >= all[n - 1].end),
    ),
    heapStart: natural,
    heapEnd: natural,
    threads: listOf(ID),
    request: nullable(
      fields({
        pc: WORD,
        sp: WORD,
        ap: WORD,
        fp: WORD,
        psw: WORD,
        poster: ID,
        team: ID,
        time: natural,
        once: flag,
      }),
    ),
    descriptors: listOf(nullable(fields({ file: ID, closeOnExec: flag }))),
    directory: text,
    umask: nullable(integer),
    pending: listOf(fields({ ...SIGNAL_FIELDS, sender: integer, detail: integer, retry: nullable(WORD) })),
    actions: listOf(fields({ number: integer, handler: WORD, mask: WORD, flags: WORD })),
    timers: fields({ real: TIMER, virtual: TIMER, profiling: TIMER }),
    spent: natural,
    spentByChildren: natural,
    ending: nullable(fields({ time: natural, status: integer, signal: nullable(SIGNAL) })),
  },
  threads: {
    job: ID,
    number: below(1 << 20),
    store: ID,
    origin: nullable(fields({ thread: ID, time: integer })),
    team: ID,
    wait: nullable(WAIT),
    cancelling: flag,
    mask: WORD,
  },
  files: {
    target: tagged("kind", {
      terminal: fields({ stream: below(3) }),
      pipe: fields({ pipe: ID }),
      segment: fields({ segment: ID }),
      host: fields({ path: text }),
    }),
    flags: integer,
    offset: AMOUNT,
    references: integer,
  },
  pipes: {
    readable: flag,
    writable: flag,
    first: nullable(ID),
    last: nullable(ID),
    offset: natural,
    size: natural,
  },
  packets: { bytes: binary, next: nullable(ID) },
  segments: { name: nullable(text), size: AMOUNT, file: nullable(ID) },
  locks: { name: text, holder: oneOf("job", "file"), owner: ID, exclusive: flag, start: AMOUNT, end: AMOUNT },
};

function byTable(shapeOf: (columns: Readonly<Record<string, Shape>>) => Shape): Record<string, Shape> {
  return Object.fromEntries(Object.entries(COLUMNS).map(([name, columns]) => [name, shapeOf(columns)]));
}

/** For each table, a whole row. */
export const ROWS: Readonly<Record<string, Shape>> = byTable((columns) => fields({ id: ID, ...columns }));

/** For each table, an `update`. Only one that makes a row gives its id, and it gives all the other fields too. */
export const UPDATES: Readonly<Record<string, Shape>> = byTable((columns) => {
  const shapes = new Map(Object.entries(columns));
  const whole = fields(columns);
  return where<{ id: number; fields: Record<string, unknown> }>(fields({ id: ID, fields: ANY }), (update) => {
    if ("id" in update.fields) return update.fields.id === update.id && whole(update.fields);
    for (const key in update.fields) if (shapes.get(key)?.(update.fields[key]) === false) return false;
    return true;
  });
});
