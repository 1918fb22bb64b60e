import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/toolchain/cc/compile.ts";
import { preprocess } from "../../../src/toolchain/cc/preprocessor/preprocess.ts";
import { SourceError, SourceFile } from "../../../src/toolchain/source.ts";
import { packagePath } from "../../../support/files.ts";

const tokensOf = (text) => preprocess(new SourceFile("x.c", text), {});

function warningsOf(text) {
  const warnings = [];
  compile(tokensOf(text), { floatMode: "ieee", warn: ({ message }) => warnings.push(message) });
  return warnings;
}

test("an error shows its place and its line", () => {
  expect(() => warningsOf("int f(void)\n{\n  return y;\n}")).toThrow(
    "x.c:3:10: error: 'y' is not declared\n  return y;\n         ^",
  );
});

test.each([
  ["int x = 1 }", "expected ';' before '}'"],
  ["void f(void) {", "expected '}' at the end of the input"],
  ["size x;", "unknown type name 'size'"],
  ["void f(FILE *p);", "unknown type name 'FILE'"],
  ["int x = 1 @ 2;", "stray '@'"],
  ["short char c;", "'short char' is not a type"],
  ["int x; char *x;", "conflicting types for 'x': 'char *', but earlier 'int'"],
  ["int x = 1; int x = 2;", "redefinition of 'x'"],
  ["f() { int a, a; }", "redeclaration of 'a'"],
  ["f() { g(); } double g() { return 1; }", "conflicting types for 'g'"],
  ["struct s; struct s v;", "'v' has the incomplete type 'struct s'"],
  ["struct s { int a; } v; f() { return v.b; }", "'struct s' has no member 'b'"],
  ["struct s { int a, a; };", "duplicate member 'a'"],
  ["struct s { int a : 33; };", "cannot be 33 bits wide"],
  ["struct s { int a; } v; f() { if (v) ; }", "'struct s' is used where a scalar is required"],
  ["int a[-1];", "length is negative"],
  ["int a[1 << 30];", "too large"],
  ["int a[2] = { [2] = 1 };", "outside the array"],
  ["int x, y = x;", "must be a constant"],
  ["int x = 1 / 0;", "must be a constant"],
  ["f() { 1 = 2; }", "must be an lvalue"],
  ["f(const int n) { n++; }", "read-only variable 'n'"],
  ["f(double d) { return d % 2; }", "invalid operands to '%': 'double' and 'int'"],
  ["f(int n) { return *n; }", "'int' is not a pointer"],
  ["void g(void); f() { return g(); }", "a void expression has no value"],
  ["int g(int); f() { g(); }", "too few arguments to 'g'"],
  ["f() { break; }", "'break' is outside a loop or switch"],
  ["f() { goto out; }", "the label 'out' is not defined"],
  ["f(n) { switch (n) { case 1: case 1:; } }", "duplicate case value 1"],
  ["f(n) { switch (n) { case n:; } }", "not an integer constant"],
  ['_Static_assert(0, "why");', 'static assertion failed: "why"'],
  ["f(n) { static int a[n]; }", "'a' is not automatic, so its length must be a constant"],
  ["int n, a[n];", "outside a function, an array's length must be a constant"],
  ["f(n) { int a[n] = { 1 }; }", "a variable-length array cannot be initialized"],
  ["f(n) { goto in; { int a[n]; in: ; } }", "this jumps into the scope of a variable-length array"],
  ["f(n) { struct { int a[n]; } s; }", "a variable-length array as a member is not supported"],
  [
    "f() { struct { int n, a[]; } s = { 1, { 2 } }; }",
    "only a static object's flexible array can be initialized",
  ],
  ["f() { int g(void) { return 1; } }", "nested functions are not supported"],
  ["unsigned __int128 x;", "'__int128' is not supported"],
  ["double _Complex z;", "'_Complex' is not supported"],
  ["int x = _Generic(1.0, int: 1);", "'_Generic' has no choice for 'double'"],
  ["_Alignas(3) int x;", "an alignment must be a power of two, up to 4096"],
  ["__thread int x; int *p = &x;", "the initializer of a static object must be a constant"],
  ['int f() __attribute__((alias("g")));', "'f' is an alias of 'g', which is not defined here"],
  ['f() { asm("rdtsc"); }', "inline assembly is not supported"],
  ["typedef int v __attribute__((vector_size(16)));", "the attribute 'vector_size' is not supported"],
])("%s is refused", (source, message) => {
  expect(() => warningsOf(source)).toThrow(message);
});

test("nesting beyond the stack is an error, not a crash", () => {
  expect(() => warningsOf(`int x = ${"(".repeat(50_000)}1${")".repeat(50_000)};`)).toThrow(
    "nested too deeply",
  );
});

test.each([
  ["f() { g(); g(); }", "implicit declaration of the function 'g'"],
  ["f() { g(); int g(); g(); }", "implicit declaration of the function 'g'"],
  ["char *p = 5;", "makes a pointer from an integer"],
  ["f(char *p) { return p; }", "makes an integer from a pointer"],
  ["f(char *p) { int *q = p; }", "converts the pointer 'char *' to 'int *'"],
  ["f(char *p) { return p == 1; }", "mixed with an integer"],
  ["void f(void) { return 1; }", "a void function returns a value"],
  ["int a[1] = { 1, 2 };", "excess elements"],
])("%s builds with a warning", (source, message) => {
  expect(warningsOf(source)).toEqual([expect.stringContaining(message)]);
});

test("a damaged program compiles or gets a diagnostic", () => {
  const programs = ["records", "initializers", "control", "declarations", "traditional"].map((name) =>
    tokensOf(readFileSync(packagePath(`test/toolchain/cc/programs/${name}.c`), "latin1")),
  );
  const anyIndex = fc.noBias(fc.nat());
  const survives = (which, place, replacement) => {
    const tokens = programs[which % programs.length];
    const own = tokens.findIndex(({ file }) => file.name === "x.c");
    const pick = (index) => own + (index % (tokens.length - 1 - own));
    try {
      compile(tokens.with(pick(place), tokens[pick(replacement)]), { floatMode: "ieee", warn: () => {} });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  };
  fc.assert(fc.property(anyIndex, anyIndex, anyIndex, survives), { seed: 1988, numRuns: 500 });
});
