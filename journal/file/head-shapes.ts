import { below, binary, fields, integer, listOf, natural, optional } from "../../support/shapes.ts";
import { type Shape, text, where } from "../../support/shapes.ts";
import type { Ranges, Summary } from "../stream/chunk.ts";
import { MAXIMUM_TEMPLATES } from "../stream/template.ts";
import type { Heads } from "./layout.ts";

/** Bounds the work that one small frame can ask for. The recorder's chunks are a quarter of this. */
const LONGEST_CHUNK = 1 << 22;
const MOST_BLOBS = 1024;
const WORDS = 2 ** 32;

const ranges = (limit: number): Shape =>
  where<Ranges>(
    listOf(below(limit + 1)),
    (edges) => edges.length % 2 === 0 && edges.every((edge, n) => n === 0 || edge >= edges[n - 1]),
  );

const SUMMARY = fields({
  start: natural,
  end: natural,
  running: integer,
  threads: listOf(integer),
  templates: ranges(MAXIMUM_TEMPLATES),
  reads: ranges(WORDS),
  writes: ranges(WORDS),
  written: optional(ranges(WORDS)),
  kinds: listOf(text),
});

const SEGMENT_PLACE = fields({
  time: natural,
  offset: natural,
  index: natural,
  outline: optional(fields({ kinds: listOf(text), code: ranges(WORDS) })),
});

const inOrder = ({ time, segments }: Heads["end"]): boolean =>
  segments.every((place, n) => {
    const next = segments.at(n + 1);
    return place.time <= (next?.time ?? time) && place.offset + place.index < (next?.offset ?? 2 ** 53);
  });

const HEADS = new Map<string, Shape>(
  Object.entries({
    header: fields({
      writer: text,
      format: optional(where<number>(below(256), (format) => format > 0)),
      codec: text,
      command: listOf(text),
    }),
    segment: fields({ time: natural }),
    blobs: fields({ first: natural, count: below(MOST_BLOBS + 1) }),
    snapshot: fields({ time: natural }),
    chunk: where<Summary>(SUMMARY, ({ start, end }) => start <= end && end - start <= LONGEST_CHUNK),
    end: where(fields({ time: natural, segments: listOf(SEGMENT_PLACE) }), inOrder),
    trailer: where<Uint8Array>(binary, (place) => place.length === 8 && place[0] === 0 && place[1] === 0),
  }),
);

/** Nothing is read from the heads of other kinds. */
export function isHead(kind: unknown, head: unknown): boolean {
  return typeof kind === "string" && (HEADS.get(kind)?.(head) ?? true);
}

export const isIndex: Shape = listOf(
  where<{ kind: unknown; head: unknown }>(fields({ offset: natural }), ({ kind, head }) =>
    isHead(kind, head),
  ),
);
