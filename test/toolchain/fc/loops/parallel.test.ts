import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packagePath } from "../../../../support/files.ts";
import { adbTranscript } from "../../../support/adb.ts";
import { runProgram } from "../../../support/machine.ts";
import { workspace } from "../../../support/tadb.ts";
import { build, fixedForm, outputOf, trials } from "./build.ts";

const PARALLEL = "C$DIR FORCE_PARALLEL";
const MACHINES = [{ cpus: 1 }, { cpus: 2 }, { cpus: 3, seed: 5 }, { cpus: 8, seed: 9 }];

async function expectScalarResults(text: string, options = {}) {
  const expected = await outputOf(
    build(text.replaceAll(/C\$DIR[^\n;]*/g, ""), { ...options, vectorize: false }).bytes,
  );
  const { bytes } = build(text, options);
  for (const machine of MACHINES) expect(await outputOf(bytes, machine)).toBe(expected);
}

const INDEPENDENT = [
  "t = a(i) + i;b(i) = 2 * t",
  "s = s + a(i)",
  "ds = ds - d(i) + ia(i)",
  "is = is * (2 * ib(i) + 1)",
  "if (d(i) .lt. dt) dt = d(i)",
  "iy = max(iy, ia(i) * i)",
  "if (l(i)) it = i",
  "do j = 1, k;a(i) = a(i) + r(j, 2);end do",
  "if (ia(i) .gt. 5) then;ix = ia(i);ib(i) = ix * ix;end if",
  "l(i) = a(i) .gt. 9",
];

test.each([
  { floatMode: "native", vectorize: false },
  { floatMode: "ieee", vectorize: true },
])("random independent loops give the scalar results with %o", async (options) => {
  const range = fc.constantFrom("1, n", "n, -n, -7", "1, zero", "k, k", "1, 3", "1, n, inc");
  const loop = fc
    .tuple(range, fc.shuffledSubarray(INDEPENDENT, { minLength: 1, maxLength: 5 }))
    .map(([control, body]) => `${PARALLEL};do i = ${control};${body.join(";")};end do`);
  await expectScalarResults(trials(fc.sample(loop, { seed: 3, numRuns: 12 })).text, options);
});

const RICH = `program rich
  real a(0:6, 9), work(7)
  character*4 names(9), text
  complex z
  logical all
  integer*2 short
  external twice
  z = (1, 1)
  all = .true.
  ${PARALLEL}
  C$DIR LOOP_PRIVATE(work)
  do 20 j = 1, 9
    do 10 i = 1, 7
10    work(i) = i * j
    call pick(work, picked)
    write (text, '(i4)') j * j
    read (text, *) number
    z = z + cmplx(number, picked)
    all = all .and. number .gt. 0
    ${PARALLEL}
    do short = 0, 6
      a(short, j) = work(short + 1) + picked
      if (a(short, j) .eq. 12) found = j
    end do
    if (j .eq. 4) go to 20
    last = j - mod(j, 5)
20 continue
  call label(a, 0, 7, 9, names, twice, total)
  print *, a, z, all, i, j, short, text
  print *, last, found, picked, names, total, nest(2)
  end
  subroutine pick(x, y)
  real x(7)
  y = 0
  ${PARALLEL}
  do i = 1, 7, 3
    y = y + x(i)
  end do
  end
  subroutine label(a, low, m, n, names, f, total)
  real a(low:low + m - 1, n), local(9)
  character*(*) names(n)
  g(x) = x * x + low
  m0 = m
  total = 0
  ${PARALLEL}
  do j = n, 1, -1
    local(j) = 0
    do i = low, low + m0 - 1
      local(j) = local(j) + g(a(i, j))
    end do
    write (names(j), 30) int(f(a(low, j)))
    total = total + local(j)
  end do
30 format (i4)
  total = total + local(n)
  end
  function twice(x)
  twice = 2 * x
  end
  function nest(n)
  real ones(7)
  data ones /7 * 1.0/
  nest = 0
  ${PARALLEL}
  do i = 1, n
    call pick(ones, y)
    nest = nest + int(y)
  end do
  end`;

test.each([false, true])("a body may call, do I/O and hold parallel loops (-O2: %s)", (vectorize) =>
  expectScalarResults(RICH, { vectorize }),
);

test("each processor takes a share, and lines of output stay whole", async () => {
  const { bytes } = build(`${PARALLEL}\ndo i = 1, 4\nwrite (*, '(3i2)') i, i, i\nend do\nend`);
  const { stdout, entries } = await runProgram(bytes, { cpus: 4 });
  expect(stdout.split("\n").sort()).toEqual(["", " 1 1 1", " 2 2 2", " 3 3 3", " 4 4 4"]);
  const joins = entries.filter(({ event }) => event.kind === "sync" && event.operation === "join");
  expect(joins.map(({ thread, event }) => [thread === 0, event.success])).toEqual([
    ...Array(3).fill([false, false]),
    [true, true],
  ]);
});

test("two pthreads may be in parallel loops at once", () => {
  const { tadb } = workspace({
    "sum.f": fixedForm(`function isum(n)\nisum = 0\n${PARALLEL}\ndo i = 1, n\nisum = isum + i\nend do\nend`),
    "main.c": `#include <pthread.h>
      #include <stdio.h>
      int isum_(int *);
      void *work(void *total) { for (int n = 1; n <= 40; n++) *(int *)total += isum_(&n); return total; }
      int main(void) {
        pthread_t threads[2];
        int totals[2] = {0, 0};
        void *result;
        for (int i = 0; i < 2; i++) pthread_create(&threads[i], 0, work, &totals[i]);
        for (int i = 0; i < 2; i++) pthread_join(threads[i], &result), printf("%d\\n", *(int *)result);
      }`,
  });
  expect(tadb(["fc", "-fi", "-o", "both", "sum.f", "main.c"]).stderr).toBe("");
  expect(tadb(["record", "--cpus", "3", "both"]).stdout).toBe("11480\n11480\n");
  expect(tadb(["races", "both.tadb"]).status).toBe(0);
});

test.each([
  ["if (i .eq. 3) go to 10", "loops.f:3:21: error: this jumps out of the parallel loop of line 2"],
  ["read (*, *, end=10) x", "loops.f:3:7: error: this jumps out of the parallel loop of line 2"],
  ["exit", "loops.f:3:7: error: this jumps out of the parallel loop of line 2"],
])("%s is refused in a parallel loop", (statement, message) => {
  expect(() => build(`${PARALLEL}\ndo i = 1, 9\n${statement}\nend do\n10 end`)).toThrow(message);
});

function racesIn(source: string) {
  const { tadb } = workspace({ "loop.f": source });
  expect(tadb(["record", "loop.f"]).status).toBe(0);
  const { races } = JSON.parse(tadb(["races", "--json", "loop.tadb"]).stdout);
  return races.map(({ expression, first, second }) => [expression, first.line, second.line]);
}

test("the racy example is reported with its element and line, and the mended one is not", () => {
  const example = (name: string) => readFileSync(packagePath("examples/parallel-loop", name), "latin1");
  expect(racesIn(example("racy.f"))).toEqual([["a(501)", 15, 15]]);
  expect(racesIn(example("mended.f"))).toEqual([]);
});

test("a short loop's dependences are races, at any distance, in a routine's own array and in a scalar", () => {
  const source = `call short
    end
    subroutine short
    real a(2, 6)
    k = 0
    ${PARALLEL}
    do i = 3, 5
      a(1, i) = a(1, i - 2)
      a(2, i) = k
      k = i
    end do
    end`;
  expect(racesIn(fixedForm(source)).sort()).toEqual([
    ["a(1,3)", 8, 8],
    ["k", 10, 10],
    ["k", 10, 9],
  ]);
});

test("calls, I/O, nesting and private arrays make no false race", () => {
  expect(racesIn(fixedForm(RICH))).toEqual([]);
});

test("the debugger follows each thread through its share, and out of the loop", () =>
  adbTranscript(
    "parallel.f",
    `
    (adb) )break 11
    ...
    (adb) :r
    ...
    fill_loop9 at {}:11: a(i) = t + base(1)
    ...
    (adb) )print i
    i = 1
    (adb) :c
    ...
    (adb) )locals
    ...
    base = (10, 20)
    i = 2
    t = 4
    (adb) )where
    #0  fill_loop9 (a=..., n=2) at {}:11
    ...
    (adb) :-l
    ...
    fill_loop9 at {}:10: t = i * i
    (adb) )delete
    (adb) )break 13
    ...
    (adb) :c
    ...
    (adb) )print a
    a = (11, 14)
    (adb) )print $_thread
    $_thread = 0
    `,
  ));
