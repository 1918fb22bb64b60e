import { spawnSync } from "node:child_process";
import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runDriver } from "../../../src/toolchain/driver/driver.ts";
import { TADB, workspace } from "../../support/tadb.ts";

/** What `cc -E -P FLAGS t.c` prints, on one line; `@` stands for the workspace. */
function expanded(flags: string, text: string, files: Record<string, string> = {}) {
  const { folder } = workspace({ "t.c": text, ...files });
  let printed = "";
  const words = `-E -P ${flags} @/t.c`.split(/ +/).map((word) => word.replace("@", folder));
  runDriver("cc", words, { print: (bytes) => (printed += Buffer.from(bytes).toString()), warn: expect.fail });
  return printed
    .replaceAll(folder, "@")
    .replace(/[\s\\]+/g, " ")
    .trim();
}

test.each([
  ["", "201710L __STRICT_ANSI__ 1"],
  ["-std=c11", "201112L 1 linux"],
  ["-std=gnu99", "199901L __STRICT_ANSI__ 1"],
  ["-std=iso9899:199409", "199409L 1 linux"],
  ["-ansi", "__STDC_VERSION__ 1 linux"],
])("the standard of '%s' is that of gcc", (flags, expected) => {
  expect(expanded(flags, "__STDC_VERSION__ __STRICT_ANSI__ linux")).toBe(expected);
});

test("the flags of a distribution's build are taken", () => {
  const flags =
    "-pthread -fPIC -fno-common -march=native -Wl,-z,relro -Wp,-DA=2 -Xlinker -O1 -lrt -ldl -Werror";
  expect(expanded(flags, "_REENTRANT A")).toBe("1 2");
});

test("folders are searched in gcc's order, and #include_next goes on from each", () => {
  const next = (name: string) =>
    `${name} __INCLUDE_LEVEL__\n#if __has_include_next(<h.h>)\n#include_next <h.h>\n#endif`;
  const files = Object.fromEntries(["q", "i", "s", "a"].map((name) => [`${name}/h.h`, next(name)]));
  const flags = "-idirafter @/a -isystem @/s -I@/i -iquote @/q";
  expect(expanded(flags, '#include "h.h"', files)).toBe("q 1 i 2 s 3 a 4");
  expect(expanded(flags, "#include <h.h>", files)).toBe("i 1 s 2 a 3");
  expect(expanded("-include @/a/h.h", "main", files)).toBe("a 1 main");
});

test("-M lists every header, and -MM the user's", () => {
  const files = { "h.h": "", "s/sys.h": "" };
  const text = '#include "h.h"\n#include <sys.h>\n#include "h.h"';
  expect(expanded("-M -isystem @/s", text, files)).toBe("t.o: @/t.c @/h.h @/s/sys.h");
  expect(expanded("-MM -MP -MT x -MQ $y -isystem @/s", text, files)).toBe("x $$y: @/t.c @/h.h @/h.h:");
});

test("-dM lists the macros", () => {
  expect(expanded("-dM", "#define F(a, ...) a + 1")).toMatch(
    /#define __GNUC__ 12 .* #define F\(a,\.\.\.\) a \+ 1$/,
  );
});

test("feature tests answer for this compiler", () => {
  const text = `#if defined __has_attribute && __has_attribute(__packed__) && !__has_attribute(vector_size)
    attribute
    #endif
    #if __has_builtin(__builtin_add_overflow) && !__has_builtin(__builtin_ia32_rdtsc)
    builtin
    #endif`;
  expect(expanded("", text)).toBe("attribute builtin");
});

test("a header of what is not supported says so", () => {
  expect(() => expanded("", "#include <iostream>")).toThrow("iostream: C++ is not supported");
  expect(() => expanded("", "#include <immintrin.h>")).toThrow("x86");
});

test("a program from standard input, with odd names, agrees with the predefined macros", () => {
  const { tadb } = workspace();
  const source = String.raw`
    #include <float.h>
    #include <stdint.h>
    _Static_assert(sizeof(__INT64_TYPE__) == 8 && __UINT64_MAX__ == UINT64_MAX && __SIZE_MAX__ == SIZE_MAX, "");
    _Static_assert(__SIZEOF_POINTER__ == sizeof(void *) && __DBL_MAX_EXP__ == DBL_MAX_EXP, "");
    int café = 40, a$b<:1:> = <%2%>;
    int main(void) { return caf\u00e9 + a$b[0]; }`;
  expect(tadb(["cc", "-x", "c", "-"], source).stderr).toBe("");
  expect(tadb(["run", "a.out"]).status).toBe(42);
  expect(tadb(["cc", "--version"]).stdout).toMatch(/^tadb cc \d/);
});

const MAKEFILE = `CFLAGS = -O2 -g -Wall -std=c11 -pthread -MMD -MP
LDLIBS = -L. -lanswer -lm -lpthread
main: main.o libanswer.a
libanswer.a: answer.o
\t$(AR) rcs $@ $^
-include *.d
`;

test.runIf(spawnSync("make", ["-v"]).status === 0)("make builds, and rebuilds what a header touches", () => {
  const { folder, path, tadb } = workspace({
    Makefile: MAKEFILE,
    "main.c": "int answer(void);\nint main(void) { return answer(); }\n",
    "answer.c": '#include "answer.h"\nint answer(void) { return ANSWER; }\n',
    "answer.h": "#define ANSWER 41\n",
  });
  const tool = `${process.execPath} ${TADB}`;
  const make = () => spawnSync("make", [`CC=${tool} cc`, `AR=${tool} ar`], { cwd: folder, encoding: "utf8" });
  expect(make().stderr).toBe("");
  expect(readFileSync(path("answer.d"), "utf8")).toBe("answer.o: answer.c \\\n answer.h\nanswer.h:\n");
  writeFileSync(path("answer.h"), "#define ANSWER 42\n");
  utimesSync(path("answer.o"), 1, 1);
  utimesSync(path("answer.c"), 0, 0);
  expect(make().stdout).not.toContain("main.c");
  expect(tadb(["run", "main"]).status).toBe(42);
});
