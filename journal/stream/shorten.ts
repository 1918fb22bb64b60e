import { type Chunk, toRanges } from "./chunk.ts";
import { CUT, CUT_SIZE, encodeId, idSize, RecordReader } from "./records.ts";

/** A record of which only the first `count` steps ran. */
function cutRecord(id: number, count: number, payload: Uint8Array): Buffer {
  const head = Buffer.alloc(CUT_SIZE + 4);
  head.writeUInt16LE(CUT);
  head.writeUInt16LE(count, 2);
  head.writeInt32LE(encodeId(id), CUT_SIZE);
  return Buffer.concat([head.subarray(0, CUT_SIZE + idSize(id)), payload]);
}

/** The chunk as it would be had it been cut at `time`: it holds just what is part of the state then. */
export function shortened(chunk: Chunk, time: number): Chunk {
  const { summary, stream, templates } = chunk;
  const reader = new RecordReader(chunk);
  const entered = new Set<number>();
  let [whole, tail]: [number, Uint8Array] = [0, new Uint8Array()];
  for (let left = time - summary.start; left > 0; left -= reader.count) {
    reader.open();
    const { id, steps, position } = reader;
    entered.add(id);
    if (reader.count > left) {
      const size = templates.payloadOf(steps.slice(0, left));
      tail = cutRecord(id, left, stream.subarray(position, position + size));
    } else {
      reader.skipPayload();
      whole = reader.position;
    }
  }
  const entries = chunk.entries.filter(({ at }) => at <= time);
  const switches = entries.filter(({ event }) => event.kind === "switch");
  return {
    summary: {
      ...summary,
      end: time,
      threads: [...new Set([summary.running, ...switches.map(({ thread }) => thread)])],
      templates: toRanges(entered),
      kinds: [...new Set(entries.map(({ event }) => event.kind))],
    },
    stream: Buffer.concat([stream.subarray(0, whole), tail]),
    entries,
    templates,
  };
}
