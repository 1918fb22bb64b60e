import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeBadAccess } from "../../src/analysis/explore/bad-access.ts";
import { explore } from "../../src/analysis/explore/explore.ts";
import { packagePath } from "../../support/files.ts";
import { program } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

test.each([
  ["*p = 1;", "it tried to write to address 0x0, a null pointer"],
  ["return p[3];", "it tried to read address 0xc, probably an offset from a null pointer"],
  ["return strlen((char *)p);", "it tried to read address 0x0, a null pointer"],
  ["((void (*)(void))p)();", "it tried to jump to address 0x0, a null pointer"],
  ["p = (int *)0xc0000000; *p = 1;", "it tried to write to address 0xc0000000"],
  ["return 1 / (int)p;", undefined],
  ["signal(SIGBUS, (void (*)(int))abort); *p = 1;", undefined],
])("explore explains the crash of %s", async (body, expected) => {
  const bytes = program(`#include <signal.h>\n#include <stdlib.h>\n#include <string.h>
    int *volatile p; int main(void) { ${body} }`);
  const { finding } = await explore({ name: "test.c", bytes }, { workers: 1, runs: 1 });
  const { kind, access } = finding!.failure;
  expect(kind).toBe("signal");
  expect(access && describeBadAccess(access)).toBe(expected);
});

test("the report names a pointer that another thread cleared", () => {
  const { tadb } = workspace({ "a.c": readFileSync(packagePath("test/corpus/buggy/cleared-pointer.c")) });
  expect(tadb(["explore", "a.c"]).stdout).toMatch(
    /\*statistics \+= 1;.*\n {2}it tried to read address 0x0, a null pointer\n/,
  );
});
