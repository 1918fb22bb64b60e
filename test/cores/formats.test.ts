import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { readCore } from "../../engine/dumps/core-reader.ts";
import { dumpCore } from "../../engine/dumps/core-writer.ts";
import { dumpMachine, parseMachineImage } from "../../engine/dumps/machine-dump.ts";
import { translate } from "../../engine/dumps/page-tables.ts";
import { parseSoff } from "../../engine/formats/soff.ts";
import { readMemory } from "../../journal/state/machine-state.ts";
import { REGISTER_CELLS } from "../../journal/state/registers.ts";
import { VECTOR_WORDS } from "../../journal/state/vectors.ts";
import { openRecording } from "../../src/debugger/open.ts";
import { asView } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";
import { crashed } from "./programs.ts";

const fixture = (name: string) => packagePath("test/fixtures/formats/dumps-1", name);
const open = (bytes: Uint8Array) => readCore(parseSoff(bytes, "core"), "core");

async function stateAtCrash(name: string) {
  const session = await openRecording(crashed(name, "record").path(`${name}.tadb`));
  onTestFinished(() => session.close());
  return { state: session.state!, thread: session.currentThread! };
}

function* pagesOf(job) {
  for (const { start, end } of job.mappings) for (let at = start; at < end; at += 4096) yield at;
}

const same = (a, b) => Buffer.from(a).equals(b);

test.each(["pair", "family"])(
  "a core and an image of %s hold every page that the recording has",
  async (name) => {
    const { state, thread: victim } = await stateAtCrash(name);
    const job = state.jobs[victim.job];
    const core = open(
      dumpCore(state, { thread: victim.id, signal: job.ending!.signal!, created: new Date(0) }),
    );
    const dump = dumpMachine(state);
    const image = parseMachineImage(dump.memory, "mem");
    const memory = asView(image.memory);
    const sdr = parseSoff(dump.kernel, "vmunix").symbols.find(
      (symbol) => symbol.name === `_sdr${job.id}`,
    )!.value;
    const descriptors = image.descriptors.map((_, n) =>
      memory.getUint32(translate(memory, { ...image, thread: 0 }, sdr + 4 * n) as number),
    );
    for (const thread of job.threads.map((id) => state.threads[id])) {
      const wrong = [...pagesOf(job)].filter((at) => {
        const page = readMemory(state, thread, at, 4096);
        const physical = translate(memory, { descriptors, thread: thread.number }, at)!;
        const inImage =
          physical === "zero" ? new Uint8Array(4096) : image.memory.subarray(physical, physical + 4096);
        return (
          !same(page, inImage) ||
          !same(page, readMemory(core.state, core.state.threads[thread.number], at, 4096))
        );
      });
      expect(wrong).toEqual([]);
    }
  },
);

test("every register, vector element and communication register comes back from a core", async () => {
  const { state, thread } = await stateAtCrash("pair");
  const words = (length: number) => fc.int32Array({ minLength: length, maxLength: length });
  fc.assert(
    fc.property(words(REGISTER_CELLS), words(VECTOR_WORDS), words(3 * 64), (cells, vectors, random) => {
      const comm = random.map((word, n) => (n % 3 === 2 ? word & 1 : word));
      const contexts = { ...state.contexts, [thread.id]: { cells, vectors, executed: 0 } };
      const death = { thread: thread.id, signal: { number: 11, code: 5 }, created: new Date(5000) };
      const core = open(dumpCore({ ...state, contexts, comm: { 0: comm } }, death));
      expect(core.state.contexts[thread.number]).toEqual(contexts[thread.id]);
      expect(core.state.comm[0]).toEqual(comm);
      expect(core).toMatchObject({ signal: death.signal, created: death.created });
    }),
    { seed: 1, numRuns: 10 },
  );
});

test("a core with any byte of its tables changed opens, or is refused in words", () => {
  const good = readFileSync(fixture("pair.core"));
  let refused = 0;
  fc.assert(
    fc.property(fc.nat(1100), fc.nat(255), (at, byte) => {
      try {
        open(Buffer.from(good).fill(byte, at, at + 1));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        refused++;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(refused).toBeGreaterThan(0);
});

test("a core and an image of version 1 still open", () => {
  const { tadb } = workspace();
  expect(tadb(["-", fixture("pair.core")], "$?\n80002000/w\n").stdout).toMatch(
    /replay pair.tadb[^]*coredump of 'pair.s'[^]*job 0\/1: stopped by a bus error[^]*0x80002000: +22\n/,
  );
  expect(tadb(["-k", fixture("pair.vmunix"), fixture("pair.mem")], "sdr0,1$k; 80002000/w\n").stdout).toMatch(
    /0x80002000: +22\n/,
  );
});
