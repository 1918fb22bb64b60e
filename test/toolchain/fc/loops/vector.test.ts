import fc from "fast-check";
import { expect, test } from "vitest";
import { workspace } from "../../../support/tadb.ts";
import { build, fixedForm, outputOf, trials } from "./build.ts";
import { loop } from "./random-loops.ts";

const VECTOR = "vectorised";
const TESTED = "vectorised, if a test at run time finds no overlap";
const through = (names: string) => `not vectorised: one iteration may depend on another through ${names}`;

/** Control, body, and what the compiler should say. */
const LOOPS = [
  ["1, n", "d(i) = d(i) + dt * a(i)", VECTOR],
  ["1, zero", "a(i) = 1 / zero", VECTOR],
  ["-2000000000, 2000000000, 500000000 * inc", "is = is + i / 1000", VECTOR],
  ["5, 1", "a(i) = 1", VECTOR],
  ["n, 1, -3", "ia(i) = i * i - ib(2 * i) / k + mod(i, k)", VECTOR],
  ["1, n", "a(i) = a(i + 1)", VECTOR],
  ["n, 1, -1", "a(i) = a(i - 1)", VECTOR],
  ["1, n", "a(i) = a(i - 128)", VECTOR],
  ["1, n", "a(2 * i) = a(2 * i - 1)", VECTOR],
  ["1, n", "a(i) = b(i);d(i) = a(i - 1)", VECTOR],
  ["1, n", "t = a(i);a(i) = b(i);b(i) = t", VECTOR],
  ["1, n", "j = n - i;a(j) = half(b(j)) / 3 + 1 / (b(i)**2 + 1) + b(i)**5", VECTOR],
  ["1, n", "d(i) = sqrt(abs(d(i))) + max(a(i), t, b(i)) + min(iabs(ia(i)), 4)", VECTOR],
  ["1, n", "ia(i) = a(i) / 3;ib(i) = d(i) / 7;b(i) = d(i) / 9", VECTOR],
  ["1, n", "s = s + a(i) * b(i) / 7;ds = d(i) / 3 + ds;is = is - ia(i)", VECTOR],
  ["1, 9", "s = s * b(i);is = is * (ia(i) + 1)", VECTOR],
  ["1, n", "s = max(s, a(i));is = min(ib(i), is, ia(i));if (abs(d(i)) .gt. ds) ds = abs(d(i))", VECTOR],
  ["1, n", "if (l(i)) is = is + 1", VECTOR],
  ["1, n", "if (a(i) .gt. 15) it = i;if (a(i) .gt. 99) t = i", VECTOR],
  ["1, n", "if (a(i) .ne. 0 .and. b(i) / a(i) .gt. 1) then;b(i) = 1 / a(i);else;b(i) = 0;end if", VECTOR],
  ["1, n", "if (zero .ne. 0) a(i) = t / zero + b(k / zero)", VECTOR],
  ["1, n", "a(i) = b(ia(i)) + r(unit(i) + 2, k)", VECTOR],
  ["1, m", "r(k, i) = 2 * r(k, i)", VECTOR],
  ["1, m", "a(k) = a(k) + r(k, i) * r(i, j)", VECTOR],
  [
    "1, n",
    `a(i) = ${Array.from({ length: 12 }, (_, n) => `b(i + ${n}) - (`).join("")}1${")".repeat(12)}`,
    VECTOR,
  ],
  ["1, n", "a(iy) = a(iy) + t * b(ix);ix = ix + inc;iy = iy - inc", TESTED],
  ["1, n", "a(iy) = a(iy) + b(i);iy = iy + zero", TESTED],
  ["k + 1, m", "r(i, j) = r(i, j) + t * r(i, k)", TESTED],
  ["k + 1, m", "r(j, i) = r(j, i) - r(j, k) * r(k, i)", TESTED],
  ["1, n", "a(i + k) = a(i) + 1", TESTED],
  ["1, n", "a(i) = a(i) + a(k)", TESTED],
  ["1, m", "r(i, k) = r(k, i) + 1", TESTED],
  ["1, n", "r(i, k) = r(i, k - 1) + 1", through("r")],
  ["2, n", "a(i) = a(i - 1)", through("a")],
  ["1, n", "a(i) = a(i - 127)", through("a")],
  ["1, n", "a(i) = b(i);d(i) = a(i + 1)", through("a")],
  ["1, n", "a(i) = a(i) + a(1)", through("a")],
  ["1, n", "e(i) = b(i)", through("b and e")],
  ["1, n", "a(i) = t;t = b(i)", "not vectorised: t carries a value from one iteration to the next"],
  ["1, n", "s = s + a(i);b(i) = s", "not vectorised: s carries a value from one iteration to the next"],
  [
    "1, n",
    "a(ia(i)) = i",
    "not vectorised: a is assigned, and has a subscript that does not go by even steps",
  ],
  ["1, n", "a(i) = sin(b(i))", "not vectorised: the vector unit has no SIN"],
  ["1, 2", "print *, i", "not vectorised: it does input or output"],
];

/** Runs the loops both ways, and gives what the compiler says of each. */
async function compare(loops: string[], floatMode: string) {
  const { text, lines } = trials(loops);
  const [scalar, vector] = [false, true].map((vectorize) => build(text, { vectorize, floatMode }));
  expect(await outputOf(vector.bytes)).toBe(await outputOf(scalar.bytes));
  return lines.map((line) => vector.notes.get(line));
}

test.each(["native", "ieee"])(
  "just the safe loops are vectorised, with the same %s results",
  async (floatMode) => {
    const notes = await compare(
      LOOPS.map(([range, body]) => `do i = ${range};${body};end do`),
      floatMode,
    );
    expect(LOOPS.map(([range, body], index) => [range, body, notes[index]])).toEqual(LOOPS);
  },
);

test.each([
  ["native", 1],
  ["ieee", 2],
])(
  "random loops give the scalar results in %s mode",
  async (floatMode, seed) => {
    const rounds = Number(process.env.LOOP_ROUNDS ?? 1);
    for (let round = 0; round < rounds; round++) {
      const notes = await compare(fc.sample(loop, { seed: seed + 2 * round, numRuns: 50 }), floatMode);
      expect(notes.filter((note) => note.startsWith(VECTOR)).length).toBeGreaterThan(5);
      expect(notes.filter((note) => note.includes("depend")).length).toBeGreaterThan(0);
    }
  },
  600_000,
);

test("adjustable arrays, overlaps of other sizes and bounds with calls keep their meaning", async () => {
  const text = `real a(0:9, 12), halves(400), pool(1), rest(300)
    double precision wide(200)
    equivalence (wide, halves), (last, n)
    common /work/ pool, rest
    do i = 0, 119
      a(i, 1) = mod(i * 7, 10) + 1
    end do
    call update(a, 10, 10, 2, 1)
    call update(a, 10, 50, 2, 1)
    do i = 1, 200
      wide(i) = i
    end do
    do i = 1, 199
      wide(i + 1) = halves(2 * i - 1)
    end do
    pool(1) = 5
    do i = 1, 300
      rest(i) = pool(i) + 1
    end do
    last = 0
    do i = next(), 10 * next(), next()
      halves(i) = n
      last = i
    end do
    print *, a, wide(200), rest(300), halves(19), i, next()
    end
    subroutine update(a, lda, n, j, k)
    real a(0:lda - 1, *)
    do i = 0, n - 1
      a(i, j) = a(i, j) + 2 * a(i, k)
    end do
    do i = next() - next(), 5
      a(k, i + 2) = a(j, i + 2)
    end do
    end
    function next()
    data count /0/
    count = count + 1
    next = count
    end`;
  const [scalar, vector] = [false, true].map((vectorize) => build(text, { vectorize }));
  expect(await outputOf(vector.bytes)).toBe(await outputOf(scalar.bytes));
  expect([vector.notes.get(29), vector.notes.get(32)]).toEqual([TESTED, TESTED]);
});

test("-fopt-info reports each loop, and -O2 alone says nothing", () => {
  const source = "real a(9)\ndo i = 1, 9\na(i) = i\nend do\ndo i = 2, 9\na(i) = a(i - 1)\nend do\nend";
  const { tadb } = workspace({ "two.f": fixedForm(source) });
  const { stdout, stderr } = tadb(["fc", "-O2", "-S", "-o", "-", "-fopt-info", "two.f"]);
  expect(stderr).toBe(`two.f:2:7: note: vectorised\ntwo.f:5:7: note: ${through("a")}\n`);
  expect(stdout).toMatch(/\tst\.w v\d,/);
  expect(tadb(["fc", "-O2", "-c", "two.f"]).stderr).toBe("");
});
