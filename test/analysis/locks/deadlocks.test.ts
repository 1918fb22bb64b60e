import { expect, test } from "vitest";
import { Run } from "../../../engine/run.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import { DeadlockFinder, describeDeadlocks, locksHeldAt } from "../../../src/analysis/locks/index.ts";
import { loadProgram } from "../../../src/toolchain/build.ts";
import { adbOutput, programPath, programSource } from "../../support/adb.ts";
import { silentTerminal, withJournal } from "../../support/random-run.ts";
import { workspace } from "../../support/tadb.ts";

const KNOTS = loadProgram(programPath("knots.c"));

async function recorded(bytes, args = [], until = 200_000) {
  const journal = workspace().path("run.tadb");
  const run = new Run({ name: "a.out", bytes, args, seed: 1, cpus: 2, terminal: silentTerminal(), journal });
  await run.advance(undefined, until);
  await run.close();
  return journal;
}

function deadlocksIn(journal) {
  const fold = new Fold(journal);
  const finder = new DeadlockFinder(fold.machine);
  const accesses = { wantsAccesses: true, instructions: () => {} };
  for (const chunk of journal.chunksFrom(0)) traceChunk(fold.enter(chunk), [finder, accesses]);
  return describeDeadlocks(journal, finder);
}

const brief = ({ kind, threads }) =>
  `${kind} ${threads
    .map(({ held, wanted }) => `${held?.name ?? ""}>${wanted?.name ?? ""}`)
    .sort()
    .join(" ")}`;
const CYCLE = "pair[0]>pair[1] pair[1]>pair[0]";

test.each([
  ["plain", [`possible ${CYCLE}`]],
  ["readers", [`possible ${CYCLE}`]],
  ["shared", [expect.stringMatching(/^possible (0x\w+)>(0x\w+) \2>\1$/)]],
  ...["writers", "try", "joined", "renewed", "forked", "locals", "idle"].map((way) => [way, []]),
  ["exit", [`happened ${CYCLE}`]],
  ["alarm", [`happened ${CYCLE}`]],
  ["self", ["happened pair[0]>pair[0]"]],
  ["orphan", ["happened >pair[0] pair[0]>"]],
  ["semaphore", ["happened >job 0/1 >never"]],
])("deadlocks of knots.c %s", async (way, expected) => {
  expect(withJournal(await recorded(KNOTS, [way]), deadlocksIn).map(brief)).toEqual(expected);
});

const lineOf = (text) =>
  programSource("knots.c")
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;

test("a report has the lines and times at which the locks were taken", async () => {
  withJournal(await recorded(KNOTS, ["readers"]), (journal) => {
    const { held, wanted, threadId: thread } = deadlocksIn(journal)[0].threads[0];
    expect([held.function, held.line, wanted.line]).toEqual([
      "nest",
      lineOf("LOCK(outer)"),
      lineOf('IS("try")'),
    ]);
    const queries = [wanted.time + 1, held.time, held.time + 1].map((time) => ({ time, thread }));
    expect(locksHeldAt(journal, queries).map((locks) => locks.map(({ name }) => name))).toEqual([
      ["table", held.name, wanted.name],
      ["table"],
      ["table", held.name],
    ]);
  });
});

/** Two spawned threads take two locks in opposite orders: the second after a delay, or both at once. */
function spinners({ take, free, locks: [a, b], atOnce = false, retries = true }) {
  const pause = (label, count) => `ld.w #${count},a2\n${label}: sub.w #1,a2\neq.w #0,a2\njbra.f ${label}`;
  const nest = (n, outer, inner) => `
    outer${n}: ${take} ${outer}\njbra.f outer${n}\n${pause(`hold${n}`, atOnce ? 9000 : 1)}
    inner${n}: ${take} ${inner}\njbra.f ${retries ? "inner" : "out"}${n}\n${free} ${inner}
    out${n}: ${free} ${outer}\njbr done`;
  const { path } = workspace({
    "spin.s": `.data\n_a: ds.w 0\n_b: ds.w 0\n.text\n.globl _main
      _main: ld.w #0,s0\nspawn other,fp\n${nest(1, a, b)}
      other: ld.w #0,s0\n${pause("delay", atOnce ? 1 : 20000)}\n${nest(2, b, a)}
      done: join\nld.w #0,s0\nrtn\n`,
  });
  return loadProgram(path("spin.s"));
}

test.each([
  [{ take: "lck", free: "ulk", locks: ["0x8020", "0x8021"] }, "$h32>$h33 $h33>$h32"],
  [{ take: "tas", free: "st.b s0,", locks: ["_a", "_b"] }, "a>b b>a"],
])("spinning on %o can deadlock, and trying cannot", async (how, cycle) => {
  const found = async (more) =>
    withJournal(await recorded(spinners({ ...how, ...more })), deadlocksIn).map(brief);
  expect(await found({})).toEqual([`possible ${cycle}`]);
  expect(await found({ atOnce: true })).toEqual([`happened ${cycle}`]);
  expect(await found({ retries: false })).toEqual([]);
});

const withoutPlaces = (text) => text.replace(/ since 0t\d+|, in \w+ at .*/g, "");
const STANDOFF = [
  "mutex pair[0]\n  job 0/1 holds it\n  job 0/2 waits\n",
  "mutex pair[1]\n  job 0/2 holds it\n  job 0/1 waits\n",
];

test(")locks shows holders and waiters at the live end, and none at the start", async () => {
  const output = await adbOutput("knots.c", [")locks", ":r abort", ")locks", "0:g", ")locks"]);
  expect(output).toMatch(/^\(adb\) \)locks\nno process\n[^]*no lock is held or waited for\n$/);
  expect(output).toMatch(
    new RegExp(`holds it since 0t\\d+, in nest at .*knots.c:${lineOf("LOCK(outer)")}\n`),
  );
  for (const lock of STANDOFF) expect(withoutPlaces(output)).toContain(lock);
});

test(")locks shows the same in the recording of a crash, and in its core", () => {
  const { tadb } = workspace({ knots: KNOTS });
  tadb(["record", "-o", "run.tadb", "knots", "abort"]);
  for (const args of [
    ["replay", "run.tadb"],
    ["knots", "core"],
  ]) {
    const output = withoutPlaces(tadb(args, ")locks\n").stdout);
    for (const lock of STANDOFF) expect(output).toContain(lock);
  }
});

test(")locks shows who spins on a communication register", async () => {
  const path = await recorded(
    spinners({ take: "lck", free: "ulk", locks: ["0x8020", "0x8021"], atOnce: true }),
  );
  expect(workspace().tadb(["replay", path], ")locks\n").stdout).toMatch(
    /communication register \$h32\n {2}job 0\/0 holds it .*\n {2}job 0\/1 spins on lck since/,
  );
});
