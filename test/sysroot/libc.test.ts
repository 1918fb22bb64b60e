import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildProgram } from "../../src/toolchain/build.ts";
import { toAssembly, type TranslateOptions } from "../../src/toolchain/driver/translate.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import { runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

const read = (name: string, encoding: BufferEncoding = "latin1") =>
  readFileSync(packagePath("test/sysroot/programs", name), encoding);
const PROGRAMS = readdirSync(packagePath("test/sysroot/programs")).filter((name) => name.endsWith(".c"));

function run(text: string, options: TranslateOptions = {}, args: string[] = [], input = "") {
  const { tadb } = workspace({ program: buildProgram(new SourceFile("t.c", text), options) });
  return tadb(["run", "program", ...args], input);
}

test.each([
  ...PROGRAMS.map((name) => [name, "ieee"] as const),
  ...PROGRAMS.filter((name) => !name.startsWith("ieee")).map((name) => [name, "native"] as const),
])("%s in %s mode prints what it prints with glibc", (name, floatMode) => {
  expect(run(read(name), { floatMode })).toEqual({
    stdout: read(name.replace(/c$/, "out"), "utf8"),
    stderr: "",
    status: 0,
  });
});

test("<complex.h> is refused by name", () => {
  expect(() => toAssembly(new SourceFile("t.c", "#include <complex.h>\n"), {})).toThrow(
    /complex numbers are not supported/,
  );
});

test.each([
  ["#define __STRICT_ANSI__ 1", "int strdup, random, getline, M_PI, PATH_MAX;"],
  ["#define __STRICT_ANSI__ 1\n#define _POSIX_C_SOURCE 200809L", "void *all[] = {strdup, random, getline};"],
  ["", "void *all[] = {strdup, random, getline};"],
])("after %j, a program may say %s", async (macros, body) => {
  const headers = ["limits", "math", "stdio", "stdlib", "string"]
    .map((name) => `#include <${name}.h>\n`)
    .join("");
  const text = `${macros}\n${headers}${body}\nint main(void) { return 7; }`;
  expect((await runProgram(buildProgram(new SourceFile("t.c", text)))).status).toBe(7);
});

test("each header stands alone, twice over, without a warning", () => {
  const headers = readdirSync(packagePath("sysroot/include"), { recursive: true, encoding: "utf8" });
  const warnings: string[] = [];
  for (const header of headers.filter((name) => name.endsWith(".h") && name !== "complex.h")) {
    toAssembly(new SourceFile("t.c", `#include <${header}>\n`.repeat(2)), {
      warn: ({ message }) => warnings.push(`${header}: ${message}`),
    });
  }
  expect(warnings).toEqual([]);
});

test("native floats span 2^-128 to just under 2^127, and 2^-1024 to just under 2^1023", () => {
  const text = String.raw`
    #include <float.h>
    #include <stdio.h>
    #include <stdlib.h>
    int main(void) {
        printf("%a %a %a %a\n", FLT_MIN, FLT_MAX, DBL_MIN, DBL_MAX);
        printf("%a %a %a %a\n", atof("0x1p-1024"), atof("-0x1.fp-1025"), atof("1e308"), strtof("2e38", NULL));
        return 0;
    }`;
  expect(run(text, { floatMode: "native" }).stdout).toBe(
    "0x1p-128 0x1.fffffep+126 0x1p-1024 0x1.fffffffffffffp+1022\n0x1p-1024 0x0p+0 0x1.fffffffffffffp+1022 0x1.fffffep+126\n",
  );
});

test("dividing a float by zero traps in native mode only", () => {
  const text = "double zero; int main(void) { return 1 / zero > 1e300; }";
  expect([run(text).status, run(text, { floatMode: "native" }).status]).toEqual([1, 128 + 8]);
});

test("an old BSD program: union wait, its own declarations, %ll, gets and exec", () => {
  const text = String.raw`
    #include <stdio.h>
    #include <sys/wait.h>
    int fork(); int wait(); int getpid(); int errno;
    main(argc, argv, envp) char **argv, **envp; {
        union wait status;
        char line[20];
        if (argc > 1) {
            printf("%s %s %s %ll.\n", gets(line), argv[1], getenv("NAME"), 1LL << 40);
            exit(5);
        }
        if (fork() == 0) {
            static char *environment[] = {"NAMES=no", "NAME=value", 0};
            execle(argv[0], argv[0], "argument", 0, environment);
        }
        wait(&status);
        close(99);
        perror("close");
        return status.w_retcode + status.w_termsig + errno;
    }`;
  expect(run(text, {}, [], "typed\n")).toEqual({
    stdout: "typed argument value 1099511627776.\n",
    stderr: "close: Bad file descriptor\n",
    status: 5 + 9,
  });
});

test.each([
  ["assert(1 > 2);", "program: t.c:3: main: Assertion `1 > 2' failed.\n"],
  ["char *p = malloc(9), *q = malloc(9); free(p); free(p);", "free(): double free or invalid pointer\n"],
])("%s says why, and aborts", (body, message) => {
  const { stderr, status } = run(
    `#include <assert.h>\n#include <stdlib.h>\nint main(void) { ${body} return 0; }`,
  );
  expect(stderr).toContain(message);
  expect(status).toBe(128 + 6);
});
