import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openLiveSession } from "../../src/debugger/open.ts";
import type { Direction } from "../../src/debugger/session.ts";
import { evaluate, formatValue, isTrue, quickTestOf, scopeOf } from "../../src/debugger/values/index.ts";
import { View } from "../../src/debugger/values/view.ts";
import { setSourceBreakpoint } from "../../src/debugger/source-breakpoints.ts";
import { backtrace } from "../../src/program/backtrace.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { packagePath } from "../../support/files.ts";
import { newLines } from "../program/moments.ts";
import { silentTerminal } from "../support/random-run.ts";

const open = (path: string) =>
  openLiveSession({
    executable: { name: "a.out", bytes: loadProgram(packagePath(path)) },
    terminal: silentTerminal(),
  });

test.each(["control", "routines"])(
  "line steps in %s.f stop where gdb's do, and retrace them",
  async (name) => {
    const path = `test/program/stepping/${name}`;
    const source = readFileSync(packagePath(`${path}.f`), "utf8").split("\n");
    const session = open(`${path}.f`);
    const walk = async (direction: Direction) => {
      const stops: string[] = [];
      while ((await session.stepLine(direction, "into")).reason.kind === "arrived") {
        const frames = backtrace(session.state!, session.currentThread!).filter(
          ({ isLibrary }) => !isLibrary,
        );
        if (frames.length === 0) break;
        stops.push(`${frames.length - 1} ${frames[0].function} ${frames[0].line}`);
      }
      return stops;
    };
    const [forward, backward] = [await walk("forward"), await walk("backward")];
    await session.close();
    expect(backward.toReversed()).toEqual(forward);

    const is = (pattern: RegExp, stop = "") => pattern.test(source[Number(stop.split(" ")[2]) - 1] ?? "");
    const hasCode = (stop: string) => !is(/^[ \d]*(continue|end$|end do|subroutine|function)/i, stop);
    const ours = forward.filter(hasCode);
    const recorded = newLines(
      readFileSync(packagePath(`${path}.steps`), "utf8")
        .trim()
        .split("\n"),
    );
    const gdb = recorded.map((stop) => stop.split(" ").slice(0, 3).join(" "));
    // After a loop's last test, gfortran has an instruction that belongs to a line of the body.
    let at = 0;
    const kept = gdb.filter((stop, index) => {
      if (!hasCode(stop) || (stop !== ours[at] && is(/^[ \d]*do /i, gdb[index - 1]))) return false;
      return ++at;
    });
    expect(ours).toEqual(kept);
  },
);

async function inFill() {
  const session = open("test/fixtures/programs/grid.f");
  setSourceBreakpoint(session, "26");
  await session.run();
  return session;
}

// The values are gfortran's, for the same expressions in a program.
test.each([
  ["7/2*2.0", "6"],
  ["-2**2", "-4"],
  ["2**3**2", "512"],
  ["2**(-1)", "0"],
  ["2.0**(-1)", "0.5"],
  ["0.1 .eq. 0.1d0", ".FALSE."],
  ["16777217 .eq. 16777216.0", ".TRUE."],
  ["(1,2)*(3,4)", "(-5,10)"],
  ["(-5,10)/(3,4)", "(1,2)"],
  ["(0,1)**2 .eq. -1", ".TRUE."],
  ["csqrt((-3,-4))", "(1,-2)"],
  ["abs(conjg((3,4)))", "5"],
  ["'ab' .eq. 'ab  ' .neqv. 'b' .lt. 'a'", ".TRUE."],
  ["index(who // 'x', 'tx') + len_trim('a ')", "7"],
  ["mod(-7,2) + nint(-2.5) + int(-2.9) + isign(3,-1)", "-9"],
  ["max(1.0, x(1,1), 3.0) + dim(2,5)", "11"],
  ["ishft(-1,-28) + iand(z'ff', 6)", "21"],
  ["char(ichar('a') + 1)", "'b'"],
])("%s is %s", async (text, expected) => {
  expect(formatValue(evaluate(text, await stopped))).toBe(expected);
});

const stopped = inFill().then(scopeOf);

test("a compiled condition agrees with the evaluator, without calling it", async () => {
  const scope = await stopped;
  const view = new View(scope);
  const { number } = fc.letrec<{ number: string }>((tie) => ({
    number: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("i", "J", "m", "ncalls", "1", "2", "0", "0.1", "2.5d0", "x(2,n)"),
      fc
        .tuple(tie("number"), fc.constantFrom("+", "-", "*", "/"), tie("number"))
        .map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom("x", "mod", "max"), tie("number"), tie("number"))
        .map(([f, a, b]) => `${f}(${a},${b})`),
      fc.tuple(fc.constantFrom("abs", "nint", "-"), tie("number")).map(([f, a]) => `${f}(${a})`),
    ),
  }));
  const relation = fc
    .tuple(number, fc.constantFrom(" .eq. ", " .lt. ", ">=", "/="), number)
    .map((parts) => parts.join(""));
  const condition = fc.tuple(relation, fc.constantFrom(" .and. ", " .or. .not. ", " .eqv. "), relation);
  const probe = {
    fp: view.frame.fp,
    load: (address: number, size: number) => fromBigEndian(view.read(address, size)),
    view: (): View => expect.unreachable("it fell back on the evaluator"),
  };
  const verdict = (decide: () => boolean) => {
    try {
      return decide();
    } catch (error) {
      if (!/subscript|division|convert/.test(String(error))) throw error;
      return "none";
    }
  };
  fc.assert(
    fc.property(condition, (parts) => {
      const text = parts.join("");
      const quick = quickTestOf(text, view);
      expect(
        verdict(() => quick(probe)),
        text,
      ).toBe(verdict(() => isTrue(evaluate(text, scope))));
    }),
    { seed: 1, numRuns: 200 },
  );
});
