import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseProgram } from "../../../src/toolchain/fc/syntax/program.ts";
import { decodeSource, locate, readSource, SourceFile } from "../../../src/toolchain/source.ts";
import { workspace } from "../../support/tadb.ts";

const parse = (text: string, options = {}) => parseProgram(new SourceFile("t.f", text), options);
/** Statements, each with its label if it has one, as the lines of a main program. */
const program = (...lines: string[]) =>
  [...lines, "END"].map((line) => line.replace(/^(\d*) ?/, (_, label) => label.padEnd(6))).join("\n");
const bodyOf = (...lines: string[]) => parse(program(...lines))[0].body;
const placeless = (tree) =>
  JSON.stringify(tree, (key, value) =>
    key === "position" ? undefined : typeof value === "bigint" ? `${value}` : value,
  );

function show(node): string {
  if (node.kind === "binary") return `[${show(node.left)} ${node.operator} ${show(node.right)}]`;
  if (node.operand) return `[${node.kind} ${show(node.operand)}]`;
  return `${node.name?.text ?? node.digits ?? node.value}`;
}

test.each([
  ["A-B-C", "[[a - b] - c]"],
  ["A**B**C", "[a ** [b ** c]]"],
  ["-A**2*B+C", "[[negate [[a ** 2] * b]] + c]"],
  ["A**-B*C", "[[a ** [negate b]] * c]"],
  ["A*-B**2", "[a * [negate [b ** 2]]]"],
  ["A//B/=C/D", "[[a // b] ne [c / d]]"],
  [".NOT.A<B.AND.C.OR.D.XOR.E", "[[[[not [a lt b]] and c] or d] neqv e]"],
  ["1.EQ.2.E1.OR.1..GE..5D-1", "[[1 eq 2.e1] or [1. ge .5e-1]]"],
  ["Z'1F'+'17'O+B'11'", "[[31 + 15] + 3]"],
  ["A$_1.EQ.5HIt's!", "[a$_1 eq It's!]"],
])("%s is %s", (text, shown) => expect(show(bodyOf(`X=${text}`)[0].value)).toBe(shown));

test.each([
  ["DO10I=1.5", "assignment"],
  ["IF(I)=1", "assignment"],
  ["IF(I)(1:2)='ab'", "assignment"],
  ["IF(L)THEN=1", "if"],
  ["IF(I)1,2,3", "arithmetic-if"],
  ["1 FORMAT(I5)=3", "assignment"],
  ["1 FORMAT(3H)=3)", "format"],
  ["CALLX=1", "assignment"],
  ["CALLX", "call"],
  ["USED=1", "assignment"],
  ["REALFUNCTIONA(10)", "type"],
  ["REAL*8H,D1", "type"],
  ["DOUBLEPRECISIONX", "type"],
  ["ENDFILE5", "io"],
  ["GOTOI,(1,2)", "assigned-goto"],
  ["GOTO(1,2)I", "computed-goto"],
  ["ASSIGN10TOTOP", "assign"],
])("%s is a statement of kind %s", (line, kind) => expect(bodyOf(line)[0].kind).toBe(kind));

test.each([
  ["TYPE *, X", "WRITE (UNIT=*, FMT=*) X"],
  ["PRINT 10", "WRITE (*, 10)"],
  ["ACCEPT 10, X", "READ (*, 10), X"],
  ["READ F, X", "READ (*, F) X"],
  ["ENCODE (8, 10, S, ERR=9) X", "WRITE (S(:8), 10, ERR=9) X"],
  ["DECODE (N, 10, S(2)) X", "READ (S(2)(:N), 10) X"],
  ["REWIND N", "REWIND (UNIT=N)"],
  ["DOUBLE PRECISION X", "REAL*8 X"],
  ["CHARACTER A*8(3)", "CHARACTER A(3)*8"],
  ["COMMON A, B /C/ D", "COMMON // A, B, /C/ D"],
  ["DATA A /1/ B /2*-1/", "DATA A /1/, B /2*-1/"],
  ["PARAMETER N = 5", "PARAMETER (N = 5)"],
  ["PRINT *, ((A(I), I=1,2))", "PRINT *, (A(I), I=1,2)"],
  ["CALL F (&10)", "CALL F (*10)"],
  ["IMPLICIT REAL (A-C)", "IMPLICIT REAL (A, B, C)"],
])("%s means %s", (one, other) => expect(placeless(bodyOf(one))).toBe(placeless(bodyOf(other))));

test("after the declarations, a name may start with PARAMETER", () => {
  expect(bodyOf("X = 1", "PARAMETERS = 5")[1].target.name.text).toBe("parameters");
});

test("a shared terminator belongs to the innermost loop, and ends them all", () => {
  const [outer, after] = bodyOf("DO 1 I=1,2", "DO 1 J=1,2", "1 K=0", "STOP");
  expect(outer.body).toMatchObject([{ kind: "do", body: [{ kind: "assignment", label: { number: 1 } }] }]);
  expect(after.kind).toBe("stop");
});

test("the size of a function may follow its type or its name", () => {
  const units = parse(program("REAL*8 FUNCTION F(X)", "END FUNCTION F", "CHARACTER FUNCTION G*(*)()"));
  expect(units).toMatchObject([
    { kind: "function", type: { size: { value: 8n } }, dummies: [{ text: "x" }] },
    { kind: "function", type: { size: "*" }, dummies: [] },
  ]);
});

test("directives go to the next loop, and the others get a warning", () => {
  const warnings = [];
  const text = `C$DIR FORCE_PARALLEL, MAX_TRIPS(8)\n!$dir loop_private(T, U)\nC$DIR (\n      DO\n      ENDDO\n*$DIR SCALAR\n      END`;
  const [{ body }] = parse(text, {
    warn: ({ position, message }) => warnings.push([locate(position).line, message]),
  });
  expect(body[0].directives).toMatchObject([
    { name: "force_parallel", variables: [] },
    { name: "max_trips", variables: [] },
    { name: "loop_private", variables: [{ text: "t" }, { text: "u" }] },
  ]);
  expect(warnings).toEqual([
    [3, "this directive is ignored: expected a name, found '('"],
    [6, "no DO loop follows this directive"],
  ]);
});

describe("columns", () => {
  const valueOf = (text: string, options = {}) =>
    parse(`${text}\n      END`, options)[0].body.at(-1).value.value;

  test("those after the last do not count", () => {
    const line = `${"      I = 1".padEnd(72)}2`;
    expect([72, 132, Infinity].map((lineLength) => valueOf(line, { lineLength }))).toEqual([1n, 12n, 12n]);
    expect(valueOf(`\t${"I = 1".padEnd(65)}23`)).toBe(12n);
  });

  test("a string runs on to the last one", () => {
    expect(valueOf("      S = 'a\n     +b'")).toBe(`${"a".padEnd(61)}b`);
    expect(valueOf("      S = 'a\n     +b'", { lineLength: Infinity })).toBe("ab");
    expect(valueOf("      I = 4Ha")).toBe("a   ");
  });

  test("a D in the first makes a comment, unless such lines are asked for", () => {
    expect([false, true].map((debugLines) => valueOf("      I = 1\nD     I = 2", { debugLines }))).toEqual([
      1n,
      2n,
    ]);
  });

  test.each(["utf8", "latin1", "utf16le"])("they count characters in %s", (encoding) => {
    const text = `C déjà\r\n      S = '${"é".repeat(60)}'CARD0001\r\n      END\r\n\x1a`;
    const [{ body }] = parseProgram(decodeSource("t.f", Buffer.from(text, encoding)));
    expect(
      Buffer.from(body[0].value.value, "latin1").toString(encoding === "latin1" ? encoding : "utf8"),
    ).toBe("é".repeat(60));
  });
});

describe("INCLUDE", () => {
  test("looks beside the including file, and then along the path", () => {
    const { path } = workspace({
      "t.f": program("INCLUDE 'sub/a'", 'include "sub/b"'),
      "sub/a": "      INCLUDE 'b'\n      INCLUDE 'c'\n",
      "sub/b": "      CALL B\n",
      "far/b": "      CALL WRONG\n",
      "far/c": "\n      CALL C",
    });
    const [{ body }] = parseProgram(readSource(path("t.f")), { includePaths: [path("far")] });
    expect(body.map(({ name }) => name.text)).toEqual(["b", "c", "b"]);
    expect(locate(body[1].position)).toEqual({ name: path("far/c"), line: 2, column: 7 });
  });

  test("has limits", () => {
    const twice = (n: number) => [
      `f${n}`,
      `      INCLUDE 'f${n + 1}'\n`.repeat(n < 40 ? 2 : 0) + "C".repeat(9999),
    ];
    const { path } = workspace({
      self: "      INCLUDE 'self'\n",
      ...Object.fromEntries(Array.from({ length: 41 }, (_, n) => twice(n))),
    });
    expect(() => parseProgram(readSource(path("self")))).toThrow(
      "self:1:15: error: INCLUDE is nested more than 50",
    );
    expect(() => parseProgram(readSource(path("f0")))).toThrow("more than 16 MB of text is included");
  });
});

test("blanks, case, comments and the points of continuation change nothing", () => {
  // Braces hold what is inside a constant, where blanks and case do count.
  const statements = [
    "SUBROUTINES(A,*)",
    "IMPLICITREAL*8(A-H)",
    "CHARACTER*8H,C(2)*(N+1)",
    "COMMON/B/X(0:3),Y//Z",
    "DATA(X(I),I=0,3)/2*4H{a'!b},-1.5D0,Z'{F}'/",
    "DO10I=1.5",
    "DO10E1=1,5",
    "IF(1.EQ.I.AND..NOT.X(1)>=2.E1)GOTO(10,20),I",
    "10 C(1)(:2)='{It''s !}'//\"{a;b}\"",
    "DOWHILE(I/=0)",
    "IF(L)THEN",
    "CALLF(12H{Twelve (12)!},*20,(1.,2.))",
    "ELSEIF(.TRUE.)THEN",
    "WRITE(6,20,ERR=10)((A(I,J)**2,I=1,2),J=1,N,2)",
    "ENDIF",
    "ENDDO",
    "20 FORMAT(1X,3H{A)b},2(I5,'{ x}'),1PE12.4)",
    "ENDSUBROUTINES",
  ];
  const GAPS = ["", "", "", "", "", " ", "  ", "\t", "\n     &", " ! it's\n     1", "\nc '\n\n\t2"];
  const write = (choose: (count: number) => number) => {
    const respell = (piece: string) => {
      if (piece.includes("{")) return piece.replace(/[{}]/g, "");
      return choose(2) ? piece.toLowerCase() : piece;
    };
    const lines = statements.map((statement) => {
      const [, label, text] = /^(\d*) ?(.*)/.exec(statement);
      const pieces = text.match(/H\{.*?\}|.\{.*?\}.|./g);
      return label.padEnd(6) + pieces.map((piece) => respell(piece) + GAPS[choose(GAPS.length)]).join("");
    });
    return placeless(parse(lines.join("\n"), { lineLength: 500 }));
  };
  const plain = write(() => 0);
  expect(plain).toContain("(1x,3hA)b,2(i5,' x'),1pe12.4)");
  fc.assert(
    fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (dice) => {
      expect(write((count) => dice.next().value % count)).toBe(plain);
    }),
    { seed: 77, numRuns: 100 },
  );
});

test("a statement that fills its lines may be cut anywhere, even inside a constant", () => {
  const text = `CALL F('It''s a ! string', 9H'quoted' , "x")`;
  for (let cut = 1; cut <= text.length; cut++) {
    const [first, rest] = [text.slice(0, cut).padStart(66), text.slice(cut)];
    expect(placeless(parse(`      ${first}SEQ00010\n     +${rest}\n      END`)[0].body)).toBe(
      placeless(bodyOf(text)),
    );
  }
});

describe("errors", () => {
  test.each([
    [["X = (1 + 2"], "1:17: error: expected ')', found the end of the statement"],
    [["X = 1 + * 2"], "1:15: error: expected an expression, found '*'"],
    [["X = 1)"], "1:12: error: expected the end of the statement, found ')'"],
    [["S = 'abc"], "1:11: error: this string is not closed"],
    [["I = 99Habc"], "1:11: error: the statement ends inside this Hollerith constant"],
    [["I = O'8'"], "1:11: error: this is not a valid octal constant"],
    [["PRONT *, X"], "1:7: error: this is not a FORTRAN 77 statement"],
    [["GOTO 123456"], "1:12: error: a label is from 1 to 99999"],
    [["IF (X) 1, 2"], "1:7: error: an arithmetic IF takes three labels"],
    [["IF (X) DO 1 I = 1, 2"], "1:14: error: expected THEN or a simple executable statement"],
    [["ELSE"], "1:7: error: this ELSE belongs to no IF ... THEN"],
    [["IF (L) THEN", "ELSE", "ELSE"], "3:7: error: this IF has had its ELSE"],
    [["DO 5 I = 1, 2"], "2:7: error: the DO of line 1 needs its statement 5 before this"],
    [
      ["DO 5 I = 1, 2", "IF (L) THEN", "5 CONTINUE"],
      "3:7: error: the IF of line 2 needs its END IF before this",
    ],
    [["IF (L) THEN", "DO I = 1, 2", "END IF"], "3:7: error: the DO of line 2 needs its END DO before this"],
    [["PROGRAM P", "SUBROUTINE S"], "2:7: error: PROGRAM P needs its END before this"],
    [["SUBROUTINE S", "END SUBROUTINE T"], "2:7: error: this END does not match SUBROUTINE S"],
    [["INCLUDE 'nowhere'"], "1:15: error: cannot find 'nowhere'"],
    [
      [`CALL F(${"A, ".repeat(30)}B)`],
      "(text after column 72 is ignored, unless you give -ffixed-line-length-none)",
    ],
    [new Array(201).fill("DO"), "201:7: error: blocks are nested more than 200 deep"],
  ])("case %#", (lines, message) => expect(() => bodyOf(...lines)).toThrow(message));

  test.each([
    ["      X = 1 +\nC\n     +  2 @", "t.f:3:11: error: expected the end of the statement, found '@'"],
    ["      SUBROUTINE S\n", "t.f:1:7: error: SUBROUTINE S has no END"],
    ["     +X = 1", "t.f:1:6: error: column 6 marks a continuation, but no statement comes before it"],
    ["#ifdef X", "t.f:1:1: error: preprocessor lines are not supported"],
  ])("%j", (text, message) => expect(() => parse(text)).toThrow(message));

  test.each(["(", "-", "2**", "F(", ".NOT."])("%s is nested only so deep", (opener) => {
    expect(() => parse(`      X=${opener.repeat(5000)}`, { lineLength: Infinity })).toThrow(
      "nested more than 200",
    );
  });
});

describe("Fortran 90 is refused by name", () => {
  test.each([
    ["MODULE M", "MODULE"],
    ["USE M, ONLY: A => B", "USE"],
    ["CONTAINS", "CONTAINS"],
    ["INTERFACE", "INTERFACE"],
    ["INTEGER :: I", "'::'"],
    ["REAL, DIMENSION(3), INTENT(IN) :: A", "'::'"],
    ["IF (L) ALLOCATE (A(N))", "ALLOCATE"],
    ["SELECT CASE (I)", "SELECT CASE"],
    ["TYPE POINT", "derived types"],
    ["TYPE (POINT) P", "derived types"],
    ["P%X = 1", "derived types"],
    ["X = A(1)%B", "derived types"],
    ["A(1:N, J) = 0", "array sections"],
    ["CALL F(A(J, :))", "array sections"],
    ["PRINT *, A(1:9:2)", "array sections"],
    ["REAL A(:)", "deferred shape"],
    ["REAL(8) X", "kinds"],
    ["REAL(KIND=8) FUNCTION F(X)", "kinds"],
    ["IMPLICIT REAL(8) (A-H)", "kinds"],
    ["X = 1.0_DP", "kinds"],
    ["CHARACTER(LEN=8) S", "CHARACTER(n)"],
    ["A = (/ 1, 2 /)", "array constructors"],
    ["A = [1, 2]", "array constructors"],
    ["S = 'abc'(1:2)", "a substring of a constant"],
    ["P => X", "pointers"],
    ["X = 1; Y = 2", "';'"],
    ["X = 1 + &", "free-form"],
    ["CALL F(N=1)", "keyword arguments"],
    ["OUTER: DO I = 1, 2", "named constructs"],
    ["WHERE (A > 0) A = 0", "WHERE"],
    ["FORALL (I=1:N) A(I) = 0", "FORALL"],
    ["RECURSIVE SUBROUTINE S", "RECURSIVE"],
    ["INTEGER RECURSIVE FUNCTION F(N)", "RECURSIVE"],
    ["FUNCTION F(N) RESULT(R)", "RESULT"],
    ["INTENT(IN) A", "INTENT"],
    ["INQUIRE (IOLENGTH=N) A, B", "IOLENGTH"],
    ["STOP 2, QUIET=.TRUE.", "QUIET"],
    ["IMPURE SUBROUTINE S", "IMPURE"],
    ["WAIT (7)", "WAIT"],
  ])("%s", (line, name) => {
    expect(() => bodyOf(line)).toThrow(name);
    expect(() => bodyOf(line)).toThrow(/^t\.f:1:\d+: error: .* Fortran 90, which is not supported\n/);
  });

  test.each([
    "program p\nend",
    "! note\n  x = 1\nend",
    "      program p\n10 continue\n",
    "     program p\n     end",
  ])("%j is free form", (text) => expect(() => parse(text)).toThrow("free-form source is Fortran 90"));
});
