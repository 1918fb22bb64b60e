import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkProgram } from "../../../src/toolchain/fc/check/program.ts";
import { integerPower, parseReal } from "../../../src/toolchain/fc/check/rounding.ts";
import { parseProgram } from "../../../src/toolchain/fc/syntax/program.ts";
import { locate, SourceError, SourceFile } from "../../../src/toolchain/source.ts";

/** Statements are separated by `;`, may start with a label, and get a last END. `^` marks where a message points. */
function check(statements, options = {}) {
  const marked = `${statements}; end`
    .split("; ")
    .map((line) =>
      line.startsWith("C$")
        ? line
        : line.replace(/^(\^?)(\d*) ?/, (_, mark, label) =>
            label ? mark + label.padEnd(6) : `      ${mark}`,
          ),
    )
    .join("\n");
  const file = new SourceFile("t.f", `${marked.replace("^", "")}\n`);
  const mark = locate({ file, offset: Math.max(marked.indexOf("^"), 0) });
  const warnings = [];
  const warn = ({ position, message }) => warnings.push({ ...locate(position), message });
  try {
    return { mark, warnings, ...checkProgram(parseProgram(file), { warn, ...options }) };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { mark, error: { ...locate(error.position), message: error.reason } };
  }
}

function homes(statements, options) {
  const { units, error } = check(statements, options);
  expect(error).toBeUndefined();
  return Object.fromEntries(units[0].variables.map(({ name, home }) => [name, home]));
}

describe("errors", () => {
  it.each([
    ["implicit none; ^x = 1", "'x' has no type, and IMPLICIT NONE is in force"],
    ["implicit real (a-c); implicit ^integer (c)", "the letter C already has an IMPLICIT type"],
    ["real x; integer ^x", "'x' already has a type"],
    ["real x(2); dimension ^x(3)", "'x' already has dimensions"],
    ["^real*3 x", "there is no REAL*3: its sizes are 4, 8"],
    ["real ^a(1,1,1,1,1,1,1,1)", "'a' has more than 7 dimensions"],
    ["real a(^n)", "the bounds of 'a' must be constants"],
    ["real ^a(*)", "'a' cannot have the bound *: it is no dummy argument"],
    ["subroutine s(^a); real a(*,2)", "only the last bound of 'a' can be *"],
    ["character*(*) ^c", "'c' cannot have the length (*): it is no dummy argument or PARAMETER"],
    ["real ^a(30000,30000)", "the static data would exceed 2047 MB"],
    ["real ^a(200000000); data a(1) /1/", "the initialized data would exceed 512 MB"],
    ["parameter (n = ^m)", "the value of PARAMETER 'n' must be a constant"],
    ["parameter (^n = m, m = n)", "the declaration of 'n' depends on itself"],
    ["parameter (n = 1); ^n = 2", "'n' is a PARAMETER, which cannot be changed"],
    ["subroutine s(n); parameter (^n = 1)", "'n' is a dummy argument, so it cannot be a PARAMETER"],
    ["subroutine s(a, ^a)", "'a' already names this routine or one of its arguments"],
    ["subroutine s(a); common ^a", "'a' is a dummy argument, so it cannot be in COMMON"],
    ["function f(); data ^f /1/", "'f' is the function's result, so it cannot be set by DATA"],
    ["common a /b/ ^a", "'a' is already in COMMON"],
    ["common /p/ a /q/ b; equivalence (a, ^b)", "an EQUIVALENCE cannot join two COMMON blocks"],
    [
      "real b(2); common a; equivalence (a, ^b(2))",
      "this EQUIVALENCE would put 'b' before the start of its COMMON block",
    ],
    ["real b(2); equivalence (a, b(1)), (a, ^b(2))", "this EQUIVALENCE would put 'b' in two places"],
    ["real b(2); equivalence (a, ^b(i))", "subscripts and substring bounds in EQUIVALENCE must be constants"],
    ["data a, ^b /1/", "DATA has no value left for 'b'"],
    ["real a(3); data (^a(i), i = 1, 4) /4*0/", "subscript 4 is outside the bounds 1:3 of 'a'"],
    ["character*3 c; data ^c(2:4) /'x'/", "the substring reaches outside 'c'"],
    ["data a /^b/", "a value in DATA must be a constant"],
    ["data a /^.true./", "cannot convert LOGICAL to REAL"],
    ["character c; c = ^1", "cannot convert INTEGER to CHARACTER"],
    ["x = ^1e39", "the number is too large for REAL"],
    ["x = 1 ^+ .true.", "cannot apply + to INTEGER and LOGICAL"],
    ["complex z; if (z ^.lt. 0) stop", "cannot apply .LT. to COMPLEX and INTEGER"],
    ["if (^i) stop", "a condition must be LOGICAL, not INTEGER"],
    ["real a(2,2); x = ^a(1)", "'a' takes 2 subscripts, not 1"],
    ["real a(2); x = a(^'i')", "a subscript must be INTEGER, not CHARACTER"],
    ["x = 1; ^a(i) = 2", "'a' is not an array"],
    ["x = 1; y = ^x(2)", "'x' is neither an array nor a function"],
    ["x = 1; call ^x", "'x' is a variable, so it cannot be an external routine"],
    ["x = ^sqrt(2)", "SQRT takes REAL or COMPLEX, not INTEGER"],
    ["x = ^max(1.0)", "MAX takes at least 2 arguments, not 1"],
    ["intrinsic ^sine", "there is no intrinsic called 'sine'"],
    ["intrinsic max; call s(^max)", "the intrinsic MAX cannot be an argument"],
    ["f(x) = x; y = ^f(1.0, 2.0)", "'f' takes 1 argument, not 2"],
    ["f(x) = ^f(x) + 1", "the statement function 'f' uses itself"],
    ["goto ^10", "label 10 is not defined"],
    ["10 continue; ^10 continue", "label 10 is defined twice"],
    ["goto ^10; 10 format (i1)", "cannot jump to label 10, which is a FORMAT"],
    ["10 assign 10 to ^x", "'x' must be an INTEGER*4 scalar to hold a label"],
    ["do i = 1, 2; ^i = 3; end do", "'i' cannot be changed inside the DO loop that it counts"],
    ["do i = 1, 2, ^0; end do", "a loop's step cannot be zero"],
    ["function f(); return ^1", "only a subroutine has alternate returns"],
    ["subroutine s; do i = 1, 2; ^entry t; end do", "an ENTRY cannot stand inside a DO loop or an IF block"],
    ["block data; ^x = 1", "a BLOCK DATA cannot have executable statements"],
    ["subroutine s; end; subroutine ^s", "'s' is defined twice"],
    ["x = 1; end; ^y = 2", "this starts a second main program (is there an END too many?)"],
  ])("%s", (source, message) => {
    const { error, mark } = check(source);
    expect(error).toEqual({ ...mark, message });
  });

  it.each([
    ["real a(2); ^a = 0", "assignment to a whole array"],
    ["real a(2); x = 2*^a", "a whole-array expression"],
    ["real a(2); print *, ^abs(a)", "a whole array as the argument of ABS"],
    ["real a(4); call s(^a(1:2))", "an array section"],
    ["real a(2); x = ^sum(a)", "the intrinsic SUM"],
    ["call ^random_number(x)", "the intrinsic RANDOM_NUMBER"],
    ["call ^date_and_time(x)", "the intrinsic DATE_AND_TIME"],
    ["real a(2); parameter (^a = 1)", "a PARAMETER that is an array"],
    ["read (1, ^pos=4) x", "POS= in READ"],
    ["subroutine s(n); real work(^n)", "an automatic array"],
  ])("names the Fortran 90 in %s", (source, feature) => {
    const { error, mark } = check(source);
    expect(error).toEqual({ ...mark, message: expect.stringMatching(`^${feature}.* is Fortran 90`) });
  });

  it.each(["scale", "pack", "matmul"])("leaves the name %s free for a subroutine of another file", (name) => {
    expect(check(`call ${name}(x, 2)`).error).toBeUndefined();
  });
});

describe("warnings", () => {
  it.each([
    ["call ^s(1); end; subroutine s(x)", "argument 'x' of 's' is REAL, but is given INTEGER"],
    ["call ^s; end; subroutine s(x)", "'s' takes 1 argument, but is given 0"],
    ["x = ^f(); end; real*8 function f(); f = 1", "'f' returns DOUBLE PRECISION, but is REAL here"],
    [
      "x = ^sin(y); end; function sin(x); sin = x",
      "this calls the intrinsic SIN; declare it EXTERNAL to call your own",
    ],
    ["real a(3); data ^a /2*0/", "DATA sets only 2 of the 3 elements of 'a'"],
    ["data a /1, ^2/", "DATA has more values than variables"],
    ["f(i) = i^/0; x = f(1) + f(2)", "division by zero"],
    ["C$DIR ^UNROLL; do i = 1, 2; end do", "the directive UNROLL is unknown, and ignored"],
  ])("%s", (source, message) => {
    const { warnings, mark } = check(source);
    expect(warnings).toEqual([{ ...mark, message }]);
  });
});

describe("storage", () => {
  it("aligns nothing in COMMON beyond 4 bytes", () => {
    const { c, h, i, d } = homes("character c; integer*2 h; real*8 d; common /b/ c, h, i, j, d");
    expect([c, h, i, d].map(({ offset }) => offset)).toEqual([0, 2, 4, 12]);
    expect(d.block).toMatchObject({ kind: "common", symbol: "__b_", size: 20, alignment: 4 });
  });

  it("keeps on the stack what is not saved, set by DATA or over 32 KB", () => {
    const source = "subroutine s; real a(8192), b(8193); save c; data d /0/; equivalence (d, e); f = 1";
    const kinds = (options) =>
      Object.entries(homes(source, options))
        .filter(([, { block }]) => block.kind === "automatic")
        .map(([name]) => name);
    expect(kinds({})).toEqual(["a", "f"]);
    expect(kinds({ saveAll: true })).toEqual([]);
  });

  it("makes no image for DATA of zeros", () => {
    expect(homes("real a(50000000); data a /50000000*0/").a.block.image).toBeUndefined();
  });

  it("puts hexadecimal and Hollerith constants into a REAL as they are", () => {
    const { image } = homes("real a(3); data a /z'3F800001', 2Hab, 1.5/").a.block;
    expect(Buffer.from(image.bytes).toString("hex")).toBe("3f8000016162202000000000");
    expect([...image.patches]).toEqual([[8, { kind: "float", type: "f32", value: 1.5 }]]);
  });
});

describe("loops", () => {
  it("takes hints from directives", () => {
    const { units } = check(
      "C$DIR FORCE_PARALLEL; C$DIR DO_PRIVATE(T); do i = 1, 2; C$DIR NO_RECURRENCE; do j = 1, 2; end do; end do",
    );
    const [outer] = units[0].body;
    expect(outer.hints).toMatchObject({ parallel: true, privates: [{ name: "t" }] });
    expect(outer.body[0].hints).toEqual({ parallel: false, vector: "forced", privates: [] });
  });

  it("takes a jump to a shared end from the outer loop as its next round", () => {
    const { units } = check("do 10 i = 1, 2; goto 10; do 10 j = 1, 2; 10 continue");
    const [jump, inner, label] = units[0].body[0].body;
    expect(inner.body).toEqual([]);
    expect(label).toMatchObject({ kind: "label", label: jump.label });
  });
});

describe("rounding", () => {
  it("rounds a REAL once, where going through a double would round twice", () => {
    expect(parseReal("1.00000005960464477539062500001", 4)).toBe(1 + 2 ** -23);
    expect(parseReal("1.000000059604644775390625", 4)).toBe(1);
  });

  it("reads back any REAL from nine digits", () => {
    const reals = fc.float({ min: 0, noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(reals, (value) => parseReal(value.toExponential(8), 4) === value),
      { seed: 77 },
    );
  });

  it("gives the nearest double for each power of ten", () => {
    for (let exponent = -323; exponent <= 308; exponent++)
      expect(integerPower(10, exponent, 8)).toBe(Number(`1e${exponent}`));
  });
});
