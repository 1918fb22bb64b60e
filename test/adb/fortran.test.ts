import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { adbOutput, adbTranscript, rowsOn } from "../support/adb.ts";
import { runTranscript } from "../support/transcript.ts";
import { studio } from "../view/recordings.ts";

const RATIOS = "../../../examples/ratios.f";

test("S8: a division by zero traps, and its operands can be seen round by round", async () => {
  const trap = await adbOutput(RATIOS, [":r", "$r", ":-s", ":-s"]);
  const [before, divide] = [...trap.matchAll(/stopped at (_MAIN__\+\w+):/g)]
    .map((found) => found[1])
    .slice(1)
    .reverse();
  const [, divisor, dividend] = /div\.s (s\d),(s\d)/.exec(trap)!;
  const lowWords = (shown: string, register: string) =>
    shown.match(new RegExp(`(?<=${register}=\\w{8})\\w{8}`, "g"));
  const line = / a\(i\) = 0\. +b\(i\) = 2\.000000 +c\(i\) = 0\.\n/;
  expect(trap).toMatch(
    new RegExp(
      `running\n${line.source}.*stopped by a floating point exception \\(floating divide by zero\\)`,
    ),
  );
  expect(trap).toMatch(/^ps=.*FDZ/m);
  expect(lowWords(trap, dividend)).toEqual(["80000000"]);

  const commands = [":r", `${before}:b`, `${divide}:b`, ":r", ":c", "$r", ":c", ":c", "$r", ":c"];
  const rounds = await adbOutput(RATIOS, commands);
  expect(rounds.match(/(?<=breakpoint )_MAIN__\+\w+|a\(i\) =|exception/g)).toEqual([
    ...["a(i) =", "exception"],
    ...[before, divide, "a(i) =", before, divide, "exception"],
  ]);
  expect([lowWords(rounds, dividend), lowWords(rounds, divisor)]).toEqual([
    ["00000000", "40800000"],
    ["41000000", "00000000"],
  ]);
});

test("the zero leads back to the subtraction, and on to the DATA values", () =>
  adbTranscript(
    RATIOS,
    `(adb) :r
     ...
     (adb) )origin gap
     gap = 0
     {} thread 0 ratios.f:7 gap = 0 gap = b(i) - a(i)
     computed from:
     b(2) = 1; to follow it: {}:g; )origin b(2)
     a(2) = 1; to follow it: {}:g; )origin a(2)
     (adb) )origin a(2)
     a(2) = 1
     origin: the initial value of a(2), in the executable
     (adb) )print/x b(1)
     b(1) = 0x41000000
     (adb) )output
     {} ratios at {}ratios.f:9 stdout: a(i) = 0. b(i) = 2.000000 c(i) = 0.`,
  ));

const fresh = rowsOn("grid.f");
const inFill = rowsOn("grid.f", `(adb) )break grid.f:23 if I .eq. 2 .and. j == 3\n...\n(adb) :r\n...\n`);
const inMain = rowsOn("grid.f", `(adb) )break 12\n...\n(adb) :r\n...\n`);

fresh(
  "before a run, there are the main program's names, and routines in either case",
  `(adb) )print NAMES(2)(1:last-1)
   NAMES(2)(1:last-1) = 'rob'
   (adb) )list
   1 PROGRAM GRID
   ...
   (adb) )list Total,29
   29 FUNCTION TOTAL(X, N)
   (adb) )break Fill
   job 0: breakpoint set in fill at {}grid.f:21
   (adb) )break 23 if k .eq. 1
   unknown name k
   (adb) )break 23 if i = 1
   cannot assign here; .eq. compares
   (adb) fill_?i
   _fill_: {}
   (adb) :r
   ...
   (adb) $c
   _fill_({},{},{},{},6) from _MAIN__+{}
   _MAIN__() from {}
   ...`,
);

inFill(
  "arguments, adjustable arrays and COMMON",
  `(adb) )where
   #0 fill (x=..., m=3, n=4, who='robert') at {}grid.f:23
   #1 grid () at {}grid.f:11
   #2 {} in main () from libc
   #3 {} in start () from libc
   (adb) )locals
   x = ((11, 21, 31) (12, 22, 32) (13, 0, 0) (0, 0, 0))
   m = 3
   n = 4
   who = 'robert'
   ncalls = 7
   low = 0
   high = 0
   j = 3
   i = 2
   (adb) )whatis x
   type = real*4 (3,4)
   (adb) )print kount + grid::a(1,2)
   kount + grid::a(1,2) = 19`,
);

inFill(
  "each mistake gets one line",
  `(adb) )print x(4,1)
   subscript 4 is out of bounds: dimension 1 of x runs from 1 to 3
   (adb) )print x(1)
   x takes 2 subscripts, not 1: it is real*4 (3,4)
   (adb) )print who(2:9)
   substring 2:9 is out of bounds: who runs from 1 to 6
   (adb) )print i(1)
   cannot subscript i: integer*4 is not an array
   (adb) )print a
   a is not in scope here; it is local to grid: try grid::a
   (adb) )print nothing
   unknown name nothing
   (adb) )print x(1,
   syntax error: expected an expression, found {}
   (adb) )print i != 2
   syntax error: FORTRAN has .ne. for != and .not. for !
   (adb) )print i .or. j
   cannot apply .or. to integer*4 and integer*4
   (adb) )print sqrt(who)
   cannot apply sqrt to character*6
   (adb) )print i/(j-3)
   division by zero
   (adb) )print total(x,1)
   the program's functions cannot be called from an expression
   (adb) )print who = 1
   cannot assign integer*4 to character*6`,
);

inMain(
  "an assignment converts, and the program sees it",
  `(adb) )print names(1) = 'alexandra'
   names(1) = 'alexan'
   (adb) )print z = 2
   z = (2,0)
   (adb) )print kount = -2.9
   kount = -2
   (adb) )print last = 3
   only a variable or a part of one can be assigned
   (adb) )print a(:,2:) = 1
   a(:,2:) = ((1, 1, 1) (1, 1, 1) (1, 1, 1))
   (adb) )print a(2,1) = 100
   a(2,1) = 100
   (adb) :c
   job 0: running
   total 151
   ...`,
);

inMain(
  "the past names elements",
  `(adb) )who a(2,3)
   {} fill at {}grid.f:23: old value 0, new value 23
   (adb) )history names(2)
   {} fill at {}grid.f:26: old value 'robert', new value 'Robert'
   no earlier write: it was loaded with 'robert'
   (adb) )origin A(2,3)
   A(2,3) = 23
   {} grid.f:23 a(2,3) = 23 X(I,J) = 10 * I + J
   computed from:
   i = 2; {}
   j = 3; {}
   (adb) )watch a
   (adb) :-c
   job 0/0: watchpoint a written: at (3,4), old value 0, new value 34
   ...`,
);

fresh(
  "an argument declared x(1) has no end, and a function's name is its result",
  `(adb) )break 33 if x(i) .gt. 31.5
   ...
   (adb) :r
   ...
   (adb) )locals
   x = (11, ...)
   n = 12
   total = 97
   i = 6
   (adb) )print x(11:n)
   x(11:n) = (24, 34)`,
);

const { folder, tadb } = studio();

test("the language follows the frame", () => {
  writeFileSync(
    join(folder, "main.c"),
    `struct { int x, y; } point = {1, 2};
     void work_(float *, int *);
     int back_(int *k) { return *k; }
     int main(void) { float a[] = {1, 2, 0.5}; int n = 3; work_(a, &n); }`,
  );
  const lines = ["subroutine work(a, n)", "real a(n)", "integer back", "a(2) = back(n)", "end"];
  writeFileSync(join(folder, "work.f"), lines.map((line) => `      ${line}\n`).join(""));
  tadb(["fc", "-fi", "-o", "mixed", "main.c", "work.f"]);
  runTranscript(
    tadb,
    ["mixed"],
    `(adb) )break back_ if *k == 3
     ...
     (adb) :r
     ...
     (adb) )up
     #1 work (a=..., n=3) at work.f:4
     ...
     (adb) )print a(n) ** point%y
     a(n) ** point%y = 0.25
     (adb) )print/x a(1)
     a(1) = 0x3f800000
     (adb) )up
     ...
     (adb) )print a[n - 1]
     a[n - 1] = 0.5`,
  );
});

test("a parallel loop's body sees its routine's arrays, and a race names the element", () => {
  const source = `      real w(0:2,2)
      common /c/ a(8)
      call fill
      end
      subroutine fill
      real w(0:2,2)
      common /c/ b(8)
      w(0,1) = 5
C$DIR FORCE_PARALLEL
      do i = 1, 8
        b(i) = w(0,1)
        w(1,2) = i
      end do
      end
`;
  writeFileSync(join(folder, "shared.f"), source);
  tadb(["record", "shared.f"]);
  expect(tadb(["races", "shared.tadb"]).stdout).toMatch(/^Race 1: on w\(1,2\)/);
  expect(tadb(["shared.f"], ")break 11 if i .eq. 8\n:r\n)print w(0:0,1)\n").stdout).toContain("= (5)");
});
