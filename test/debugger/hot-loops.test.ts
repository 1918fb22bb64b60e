import { expect, test } from "vitest";
import { parseSoff } from "../../engine/formats/soff.ts";
import { readMemory } from "../../journal/state/machine-state.ts";
import { openLiveSession } from "../../src/debugger/open.ts";
import type { Direction, Session } from "../../src/debugger/session.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { packagePath } from "../../support/files.ts";

const bytes = loadProgram(packagePath("bench/workloads/neighbours.c"));
const addressOf = (wanted: string) =>
  parseSoff(bytes, "neighbours").symbols.find(({ name }) => name === wanted)!.value;
const data = addressOf("_data");
const terminal = {
  take: () => new Uint8Array(),
  ready: async () => {},
  write: () => true,
  isTerminal: () => false,
};

const wordAt = ({ state, currentThread }: Session, address: number) =>
  Buffer.from(readMemory(state!, currentThread!, address, 4)!).readUInt32BE();

/** `n` of the loop in main, at the entry of `stir`, from the sum of the earlier ones. */
function round(session: Session) {
  let sum = 0;
  for (let n = 0; n < 64; n++) sum += wordAt(session, data + 4 + 4 * n);
  return (1 + Math.sqrt(1 + 8 * sum)) / 2;
}

async function beforeLoop(rounds: number) {
  const session = openLiveSession({ executable: { name: "neighbours", bytes }, terminal });
  for (const name of ["_begin", "_finish"])
    session.setBreakpoint({ address: addressOf(name), count: 1, command: "" });
  await session.run({ args: [String(rounds)] });
  return session;
}

async function touches(session: Session, direction: Direction) {
  const found = [];
  for (let reason; ({ reason } = await session.continue(direction, "job")).reason.kind === "watch";)
    if (reason.kind === "watch") found.push({ isWrite: reason.isWrite, time: session.state!.time });
  return found;
}

test.each([
  { what: "a global", rounds: 70_000, place: () => data, length: 4, reads: false, writes: 2, loads: 0 },
  {
    what: "a local",
    rounds: 70_000,
    place: (session: Session) => wordAt(session, data + 260),
    length: 4,
    reads: true,
    writes: 2,
    loads: 2,
  },
  {
    what: "an element's last byte",
    rounds: 640,
    place: () => data + 11,
    length: 1,
    reads: true,
    writes: 10,
    loads: 10,
  },
  {
    what: "parts of two elements",
    rounds: 640,
    place: () => data + 11,
    length: 2,
    reads: false,
    writes: 20,
    loads: 0,
  },
])(
  "translated code stops for $what and for no neighbour",
  async ({ rounds, place, length, reads, writes, loads }) => {
    const session = await beforeLoop(rounds);
    session.setWatchpoint({ kind: "memory", address: place(session), length, reads });
    const live = await touches(session, "forward");
    expect(live.filter(({ isWrite }) => isWrite)).toHaveLength(writes);
    expect(live).toHaveLength(writes + loads);
    expect(await touches(session, "backward")).toEqual(
      live.map((one) => ({ ...one, time: one.time - 1 })).toReversed(),
    );
    await session.close();
  },
);

test("a watchpoint holds in code that was translated before it was set", async () => {
  const session = await beforeLoop(1280);
  session.setWatchpoint({ kind: "memory", address: data + 8, length: 4, reads: false });
  await session.continue("forward", "job", { count: 11 });
  session.deleteWatchpoint({ kind: "memory", address: data + 8 });
  session.setWatchpoint({ kind: "memory", address: data + 16, length: 4, reads: false });
  expect(await touches(session, "forward")).toHaveLength(10);
  await session.close();
});

test.each(["", "command"])("a count stops at the same hits live and in the past (%j)", async (command) => {
  const session = await beforeLoop(1000);
  const seen: number[] = [];
  session.breakpointHandler = async () => seen.push(round(session)) === 0;
  session.setBreakpoint({ address: addressOf("_stir"), count: 300, command });
  const stops = [];
  for (const direction of ["forward", "forward", "forward", "backward", "backward", "forward"] as const) {
    await session.continue(direction, "job");
    stops.push(round(session));
  }
  expect(stops).toEqual([300, 600, 900, 600, 300, 600]);
  expect(seen.slice(900, 1500)).toEqual(command ? Array.from({ length: 600 }, (_, n) => 899 - n) : []);
  await session.close();
});
