import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PSW } from "../../engine/isa/psw.ts";
import { verify } from "../../src/analysis/verify.ts";
import { openLiveSession, openRecording } from "../../src/debugger/open.ts";
import type { Direction, Session, Stop } from "../../src/debugger/session.ts";
import {
  type Case,
  eventsIn,
  expectSameEvents,
  expectSameState,
  forAll,
  picks,
  randomCase,
  record,
  setupOf,
} from "../support/random-run.ts";
import { addressOf, build } from "../toolchain/assembly.ts";

const MOTIONS = {
  s: (session: Session, direction: Direction, count = 1) => session.stepThread(direction, { count }),
  S: (session: Session, direction: Direction, count = 1) => session.stepMachine(direction, { count }),
  c: (session: Session, direction: Direction, count = 1) => session.continue(direction, "thread", { count }),
  C: (session: Session, direction: Direction, count = 1) => session.continue(direction, "job", { count }),
};
const VERBS = ["s", "S", "c", "C"] as const;

/** Records a case as the debugger would start it, with no debugger. */
async function reference(sample: Case, path: string) {
  const { last } = await record({ ...setupOf(sample), psw: PSW.SEQ | PSW.SQS }, path);
  const events = eventsIn(path);
  const instructions = events.flatMap(({ time, thread, event }) =>
    event.kind === "instruction" ? [{ time, thread, pc: event.pc }] : [],
  );
  const addressesAt = (numbers: number[]) => numbers.map((number) => instructions[number % last.time].pc);
  const turns = events
    .filter(({ event }) => event.kind === "thread" || event.kind === "fault")
    .map(({ time }) => time);
  /** Shortly before a thread's birth, wait, fault or end, where motions have most to get wrong. */
  const addressesNearTurns = (numbers: number[]) =>
    addressesAt(numbers.map((number) => Math.max(0, turns[number % turns.length] - (number % 7))));
  return { last, events, instructions, turns, addressesAt, addressesNearTurns };
}

function setBreakpoints(session: Session, addresses: number[]) {
  for (const address of addresses) session.setBreakpoint({ address, count: 1, command: "" });
}

/** Gives `use` a live session that stands before its first instruction. */
async function live<Result>(sample: Case, breakpoints: number[], use: (session: Session) => Promise<Result>) {
  const { name, bytes, ...setup } = setupOf(sample);
  const session = openLiveSession({ ...setup, executable: { name, bytes } });
  try {
    await session.run({ count: 0 });
    setBreakpoints(session, breakpoints);
    return await use(session);
  } finally {
    await session.close();
  }
}

async function replay<Result>(
  path: string,
  breakpoints: number[],
  use: (session: Session) => Promise<Result>,
) {
  const session = await openRecording(path);
  try {
    await session.goTo(0);
    setBreakpoints(session, breakpoints);
    return await use(session);
  } finally {
    await session.close();
  }
}

async function finish(session: Session) {
  while (session.currentThread !== undefined) await session.continue("forward", "job");
}

/** What a user can tell about where a motion ended. */
const outcome = (session: Session, { reason }: Stop) => ({
  reason,
  time: session.state!.time,
  thread: session.currentThread?.id,
});

test("n machine steps back undo n forward, also over system calls", () =>
  forAll(8, fc.tuple(randomCase, picks(4)), async ([sample, numbers], path) => {
    const { events, instructions, last } = await reference(sample, path("run"));
    const calls = events.filter(({ event }) => event.kind === "syscall").map(({ time }) => time);
    const starts = numbers.map((number, n) =>
      n === 0 || calls.length === 0 ? number % last.time : Math.max(0, calls[number % calls.length] - 4),
    );
    const thereAndBack = async (session: Session) => {
      for (const start of starts) {
        await session.goTo(start);
        const states = [];
        for (let time = start; time < Math.min(start + 10, last.time); time++) {
          states.push(session.state!);
          await session.stepMachine("forward");
          expect(session.state!.time).toBe(time + 1);
        }
        for (const state of states.reverse()) {
          const { threads } = await session.stepMachine("backward");
          expectSameState(session.state!, state);
          expect(threads.map(({ thread, pc }) => ({ time: state.time, thread: thread.id, pc }))).toEqual([
            instructions[state.time],
          ]);
        }
      }
    };
    await replay(path("run"), [], thereAndBack);
    await live(sample, [], (session) => finish(session).then(() => thereAndBack(session)));
  }));

const randomAction = fc.record({
  verb: fc.constantFrom(
    ...VERBS,
    "s",
    "focus",
    "focus",
    "memory",
    "register",
    "comm",
    "look back",
    "inherit",
    "save",
  ),
  number: fc.nat(),
});

test("a run steered by hand verifies, and its past is what the user saw", () =>
  forAll(
    12,
    fc.tuple(randomCase, picks(3), fc.array(randomAction, { minLength: 30, maxLength: 30 })),
    async ([sample, numbers, actions], path) => {
      const { addressesNearTurns } = await reference(sample, path("free"));
      const shared = addressOf(build(sample.source), "shared");
      const seen = new Map<number, NonNullable<Session["state"]>>();
      const end = await live(sample, addressesNearTurns(numbers), async (session) => {
        for (const { verb, number } of actions) {
          if (session.currentThread === undefined) break;
          if (verb === "focus") {
            const threads = session.jobs().flatMap((job) => job.threads);
            const { thread } = threads[number % threads.length];
            session.focus(thread.job, thread.number);
          } else if (verb === "memory")
            session.writeMemory(shared + (number % 24), Uint8Array.of(number, 1, 2));
          else if (verb === "register") session.writeRegister(`s${2 + (number % 6)}`, BigInt(number) ** 2n);
          else if (verb === "comm") session.writeComm(32 + (number % 4), BigInt(number), number % 3 === 0);
          else if (verb === "inherit") session.inherit = true;
          else if (verb === "save") await session.save(path("steered"));
          else if (verb === "look back") {
            await session.goTo(number % (session.endTime + 1));
            await session.goTo(session.endTime);
          } else
            await MOTIONS[verb](session, "forward", 1 + (number % (verb === "s" || verb === "S" ? 40 : 3)));
          seen.set(session.state!.time, session.state!);
        }
        await session.save(path("steered"));
        return session.endTime;
      });
      expect(verify(path("steered"))).toEqual({ isSound: true, instructions: end, complete: true });
      const deliveries = eventsIn(path("steered")).filter(({ event }) => event.kind === "handler");
      await replay(path("steered"), [], async (session) => {
        for (const [time, state] of seen) {
          await session.goTo(time);
          // Resuming may switch threads, end a sleep or enter a handler before the next instruction.
          if (time === end) expectSameState(session.state!, state);
          for (const [id, context] of Object.entries(session.state!.contexts)) {
            const isDiverted = deliveries.some((one) => one.time === time && one.thread === Number(id));
            if (!isDiverted && state.threads[Number(id)].wait?.reason.for !== "time")
              expect(context).toEqual(state.contexts[Number(id)]);
          }
        }
      });
    },
  ));

test("breakpoints are hit wherever their instructions ran, and backward in the mirror order", () =>
  forAll(8, fc.tuple(randomCase, picks(2)), async ([sample, numbers], path) => {
    const { addressesAt, instructions, events, last } = await reference(sample, path("run"));
    const addresses = addressesAt(numbers);
    const signals = new Set(events.filter(({ event }) => event.kind === "fault").map(({ time }) => time + 1));
    const isInner = ({ time }: { time: number }) => time > 0 && time < last.time;
    const expected = instructions.filter(({ pc, time }) => addresses.includes(pc) && !signals.has(time));
    const hits = async (session: Session, direction: Direction) => {
      const stops = [];
      while (session.state!.time !== (direction === "forward" ? last.time : 0)) {
        const stop = await session.continue(direction, "job");
        stops.push({ ...outcome(session, stop), pc: stop.threads[0]?.pc });
      }
      return stops.filter(isInner);
    };
    const bothWays = async (session: Session) => {
      await session.goTo(0);
      const forward = await hits(session, "forward");
      const plain = forward.filter(({ reason }) => reason.kind === "arrived");
      expect(plain.map(({ time, thread, pc }) => ({ time, thread, pc }))).toEqual(expected.filter(isInner));
      expect((await hits(session, "backward")).reverse()).toEqual(forward);
    };
    await replay(path("run"), addresses, bothWays);
    await live(sample, addresses, (session) => finish(session).then(() => bothWays(session)));
  }));

describe("a count of n equals n single commands", () => {
  /** A count ends at a signal, an exit or either end. */
  async function repeat(count: number, motion: () => Promise<Stop>, crosses = () => false) {
    let stop = await motion();
    while (--count > 0 && (stop.reason.kind === "arrived" || crosses())) stop = await motion();
    return stop;
  }

  const script = fc.array(fc.tuple(fc.constantFrom(...VERBS), fc.integer({ min: 2, max: 30 })), {
    minLength: 8,
    maxLength: 8,
  });
  const countFor = (verb: string, count: number) => (verb === "c" || verb === "C" ? 2 + (count % 4) : count);

  test("at the live end, and running into it from the past", () =>
    forAll(12, fc.tuple(randomCase, picks(8), script), async ([sample, numbers, commands], path) => {
      const addresses = (await reference(sample, path("run"))).addressesNearTurns(numbers.slice(0, 3));
      await live(sample, addresses, (counted) =>
        live(sample, addresses, async (single) => {
          for (const [n, [verb, number]] of commands.entries()) {
            if (counted.currentThread === undefined) break;
            const back = numbers[n] % 3 === 0 ? Math.min(numbers[n] % 11, counted.endTime) : 0;
            for (const session of back > 0 ? [counted, single] : [])
              await session.goTo(session.endTime - back);
            const end = single.endTime;
            const crosses = () => verb === "S" && single.state!.time < end;
            const count = countFor(verb, number);
            const atOnce = outcome(counted, await MOTIONS[verb](counted, "forward", count));
            const oneByOne = outcome(
              single,
              await repeat(count, () => MOTIONS[verb](single, "forward"), crosses),
            );
            expect(atOnce, `,${count}:${verb} from ${back} before ${end}`).toEqual(oneByOne);
            expectSameState(counted.state!, single.state!);
          }
        }),
      );
    }));

  test("in the past, both ways", () =>
    forAll(8, fc.tuple(randomCase, picks(8), script), async ([sample, numbers, commands], path) => {
      const { addressesAt, turns, last } = await reference(sample, path("run"));
      await replay(path("run"), addressesAt(numbers.slice(0, 3)), async (session) => {
        for (const [n, [verb, number]] of commands.entries())
          for (const direction of ["forward", "backward"] as const) {
            const count = countFor(verb, number);
            // Near a thread's birth, wait or end, and heading for it.
            const start =
              turns[numbers[n] % turns.length] + (direction === "forward" ? -1 : 1) * (numbers[n] % 13);
            const from = Math.max(0, Math.min(start, last.time - 1));
            await session.goTo(from);
            const atOnce = outcome(session, await MOTIONS[verb](session, direction, count));
            await session.goTo(from);
            const crosses = () => verb === "S" && direction === "forward" && session.state!.time < last.time;
            const oneByOne = outcome(
              session,
              await repeat(count, () => MOTIONS[verb](session, direction), crosses),
            );
            expect(atOnce, `,${count}:${verb} ${direction} from ${from}`).toEqual(oneByOne);
          }
      });
    }));
});

test("the same seed gives the same events, with or without breakpoints resumed by :C", () =>
  forAll(12, fc.tuple(randomCase, picks(4)), async ([sample, numbers], path) => {
    const { addressesAt, addressesNearTurns, events } = await reference(sample, path("free"));
    const addresses = [...addressesAt(numbers), ...addressesNearTurns(numbers)];
    await live(sample, addresses, (session) => finish(session).then(() => session.save(path("stopped"))));
    expectSameEvents(eventsIn(path("stopped")), events);
  }));

test("a count that runs from the past into the live end leaves current whoever was hit last", async () => {
  const source = ".globl start\nstart: spawn turn,sp\nturn: add.w #1,a1\nbr turn\n";
  const turn = addressOf(build(source), "turn");
  await live({ source, seed: 0, cpus: 2, tuning: {} }, [turn], async (session) => {
    while (session.state!.contexts[1]?.executed !== 4) await session.stepMachine("forward");
    // The past holds two hits by each thread, in turn.
    await session.goTo(0);
    await session.continue("forward", "job", { count: 4 });
    expect(session.currentThread!.id).toBe(1);
    await session.goTo(0);
    await session.continue("forward", "job", { count: 6 });
    expect(session.currentThread!.id).toBe(1);
  });
});

test("a counted :S picks the successor of an ended thread when it ends", async () => {
  const source = ".globl start\nstart: pfork heir,sp\njoin\nheir: nop\nnop\nspawn spin,sp\nspin: br spin\n";
  const currentAfter = (counts: number[]) =>
    live({ source, seed: 0, cpus: 3, tuning: {} }, [], async (session) => {
      for (const count of counts) await session.stepMachine("forward", { count });
      return session.currentThread!.id;
    });
  expect([await currentAfter([6]), await currentAfter([1, 1, 1, 1, 1, 1])]).toEqual([1, 1]);
});
