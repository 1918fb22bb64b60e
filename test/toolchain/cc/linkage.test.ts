import { expect, test } from "vitest";
import { writeSoff } from "../../../engine/formats/soff.ts";
import { linkExecutable } from "../../../src/toolchain/driver/runtime.ts";
import { toObject } from "../../../src/toolchain/driver/translate.ts";
import { SourceFile } from "../../../src/toolchain/source.ts";
import { runProgram } from "../../support/machine.ts";

async function outputOfUnits(units: string[], options = {}) {
  const inputs = units.map((text, index) => ({
    name: `${index}.c`,
    object: toObject(new SourceFile(`${index}.c`, text), options),
  }));
  return (await runProgram(writeSoff(linkExecutable(inputs)))).stdout;
}

test("a weak definition yields, even for calls in its own file", async () => {
  const weak = `__attribute__((weak)) int f(void) { return 1; } int v __attribute__((weak)) = 1;
    int main() { printf("%d %d", f(), v); }`;
  expect(await outputOfUnits([weak])).toBe("1 1");
  expect(await outputOfUnits([weak, "int f(void) { return 2; } int v = 3;"])).toBe("2 3");
});

test("constructors run by priority across files, and destructors the other way", async () => {
  const hook = (priority, letter) => `__attribute__((constructor${priority}, destructor${priority}))
    static void ${letter}(void) { printf("${letter}"); }`;
  const units = [
    `${hook("", "c")} ${hook("(300)", "b")} int main() { printf("-"); }`,
    hook("", "d") + hook("(200)", "a"),
  ];
  expect(await outputOfUnits(units)).toBe("abcd-dcba");
});

test.each([
  ["C99", 199901, "inline", "extern inline"],
  ["gnu89", undefined, "extern inline", "inline"],
])("in %s, one kind of inline definition is the external one", async (_, version, local, external) => {
  const define = (words) => `${words} int f(void) { return 5; }`;
  const caller = 'int f(void); int main() { printf("%d", f()); }';
  const options = { standard: { version, strict: false } };
  expect(await outputOfUnits([caller, define(local), define(external)], options)).toBe("5");
  await expect(outputOfUnits([caller, define(local)], options)).rejects.toThrow("undefined symbol");
});

test("each pthread has its own variables, and can hand out pointers to them", async () => {
  const source = `#include <pthread.h>
    __thread int own = 5;
    _Atomic int total;
    void *work(void *theirs) { own++; *(int *)theirs += 10; total += own; return 0; }
    int main() {
      for (int i = 0; i < 2; i++) { pthread_t t; pthread_create(&t, 0, work, &own); pthread_join(t, 0); }
      printf("%d %d", own, total);
    }`;
  expect(await outputOfUnits([source])).toBe("25 12");
});
