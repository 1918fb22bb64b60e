import { describe, expect, test } from "vitest";
import { claimsInOutput, HELGRIND, THREAD_SANITIZER } from "../../scripts/corpus/host-tools.ts";
import { falseClaimsOf, HANG, missesOf, readCorpus } from "../../scripts/corpus/programs.ts";
import { UnderTadb } from "../../scripts/corpus/tadb.ts";
import { workspace } from "../support/tadb.ts";

const corpus = new Map(readCorpus().map((program) => [program.name, program]));
const underTadb = (name: string) => new UnderTadb(corpus.get(name)!, workspace().folder);

/** Few ordinary runs show all of these bugs. `npm run corpus` searches all programs. */
const SEARCHED = ["aba", "cleared-pointer", "double-free", "lost-wakeup", "use-after-free"].map(
  (name) => `buggy/${name}`,
);
const DETECTED = [...corpus.keys()].filter((name) => !SEARCHED.includes(name) && !name.endsWith("-100"));

test.each(DETECTED)("races says of %s just what its labels do", async (name) => {
  const claims = await underTadb(name).detect(1);
  expect(new Set(claims)).toEqual(new Set(corpus.get(name)!.truth));
});

test.each(SEARCHED)("explore makes %s fail as its labels say", async (name) => {
  const program = corpus.get(name)!;
  const { fails, claims } = await underTadb(name).search(10_000, false);
  expect(fails).toBe(program.fails);
  expect([missesOf(program, claims), falseClaimsOf(program, claims)]).toEqual([[], []]);
});

test.each(["correct/ring-buffer", "correct/transfers"])(
  "explore is fair to %s, which spins",
  async (name) => {
    expect(await underTadb(name).search(50, false)).toMatchObject({ schedules: 50, finding: undefined });
  },
);

describe("the scoring", () => {
  test("tells misses and false reports from the labels", () => {
    const program = corpus.get("buggy/cleared-pointer")!;
    const claims = ["race 14-21", "race 14-15", HANG];
    expect(missesOf(program, claims)).toEqual(["race 15-21"]);
    expect(falseClaimsOf(program, claims)).toEqual(["race 14-15", HANG]);
  });

  test("takes a race's lines from its two stacks alone", () => {
    const sanitizer = `WARNING: ThreadSanitizer: data race
  Write of size 8 by thread T2:
    #0 memcpy interceptors.inc:827
    #1 update /src/a.c:21

  Previous read of size 8 by thread T1:
    [failed to restore the stack]

  Thread T2 created by main thread at:
    #1 main /src/a.c:29`;
    expect(claimsInOutput(THREAD_SANITIZER, sanitizer, "a.c")).toEqual(["race 0-21"]);
    const helgrind = `==1==  Lock at 0x10C060 was first observed
==1==    by 0x1091A7: update (a.c:17)
==1== Possible data race during read of size 8
==1==    by 0x1091E7: snapshot (a.c:25)
==1== This conflicts with a previous write of size 8
==1==    by 0x1091B7: update (a.c:18)
==1==    by 0x1091C7: main (a.c:40)`;
    expect(claimsInOutput(HELGRIND, helgrind, "a.c")).toEqual(["race 18-25"]);
  });
});
