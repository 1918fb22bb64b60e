import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toObject } from "../../src/toolchain/driver/translate.ts";
import { decodeSource } from "../../src/toolchain/source.ts";
import { decodeText, Narrower } from "../../support/encoding.ts";
import { workspace } from "../support/tadb.ts";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const SAVED: Record<string, (text: string) => Buffer> = {
  clean: (text) => Buffer.from(text),
  "a mark and CRLF": (text) => Buffer.from(`\ufeff${crlf(text)}`),
  "Latin-1 with no last newline": (text) => Buffer.from(text.trimEnd(), "latin1"),
  "UTF-16 with CRLF": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "big-endian UTF-16 with no mark, and CR": (text) =>
    Buffer.from(text.replaceAll("\n", "\r"), "utf16le").swap16(),
};

const PROGRAM = `#include <pthread.h>
#include <stdio.h>
#include "en tête.h"
int zähler;
void *work(void *unused) {
\tzähler += STEP; // déjà vu
\treturn unused;
}
int main(void) {
\tchar line[9];
\tpthread_t thread;
\tpthread_create(&thread, 0, work, 0);
\twork(0);
\tpthread_join(thread, 0);
\tprintf("%d %d %d\\n", zähler, größe(), fgets(line, 9, stdin)[2]);
}
`;
const HEADER = "#define STEP \\\n\t3\nint größe(void);\n";
const ASSEMBLY = "; la réponse\n\t.globl\t_größe\n_größe:\tld.w\t#42,s0\n\trtn\n";
const FOLDER = "mes données";

describe.each(Object.entries(SAVED))("%s", (_, save) => {
  test("builds, lists, breaks and reports as it reads", () => {
    const { tadb } = workspace({
      [`${FOLDER}/l'été.c`]: save(PROGRAM),
      [`${FOLDER}/en tête.h`]: save(HEADER),
      [`${FOLDER}/größe.s`]: save(ASSEMBLY),
      [`${FOLDER}/à faire`]: save(")list\tgröße.s:1,1\n)break l'été.c:15\n"),
      [`${FOLDER}/ordre`]: save("# à la suite\n0@wait:1\n"),
      ".adbrc": save('0="prêt"\n'),
    });
    expect(tadb(["cc", `${FOLDER}/l'été.c`, `${FOLDER}/größe.s`]).stderr).toBe("");
    const commands = `$<${FOLDER}/à faire\n:r\n)print zähler\n)list l'été.c:6,6\n:C\nab\n)save un été.tadb\n`;
    const { stdout } = tadb(["--schedule", `${FOLDER}/ordre`, "a.out"], save(commands));
    for (const line of [
      "prêt\n",
      "   1  ; la réponse\n",
      `breakpoint set in main at ${FOLDER}/l'été.c:15\n`,
      "zähler = 6\n",
      "   6  \tzähler += STEP; // déjà vu\n",
      "6 42 10\n",
    ])
      expect(stdout).toContain(line);
    const report = tadb(["races", "un été.tadb"]).stdout;
    expect(report).toContain(`${FOLDER}/l'été.c:6`);
    expect(report).toContain("zähler += STEP; // déjà vu\n");
    expect(report).toContain("tadb replay 'un été.tadb'");
  });

  test("errors name the same place", () => {
    const translate = (name, text) => () => toObject(decodeSource(name, save(text)));
    expect(translate("é.c", "int a;\n\tint é = ü;\n")).toThrow(/^é.c:2:10: .*'ü'.*\n\tint é = ü;\n\t {8}\^$/);
    expect(translate("é.s", "; x\né:\tüb\n")).toThrow(/^é.s:2:4: .*üb.*\né:\tüb\n {2}\t\^$/);
  });
});

test("a file's name may be in quotes, and its accents in either form", () => {
  const { tadb } = workspace({ "cafe\u0301 noir.c": "int main(void) {\n  return 0;\n}\n", "a b": "0t77=wt" });
  const places = ["café noir.c:2", '"café noir.c":2', "'café noir.c:2'"];
  const commands = places.map((place) => `)break ${place}\n)list ${place},2\n`).join("");
  const { stdout } = tadb(["cafe\u0301 noir.c"], `${commands}$<"a b"`);
  expect(stdout.match(/breakpoint set in main/g)).toHaveLength(3);
  expect(stdout.match(/2 {4}return 0;/g)).toHaveLength(3);
  expect(stdout).toContain("77");
});

test("text is the same wherever a pipe cuts it", () => {
  const text = fc.string({ unit: "grapheme" }).map((rest) => `:r${rest}\n`);
  const encode = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  );
  const property = fc.property(
    text,
    fc.constantFrom("", "\ufeff"),
    encode,
    fc.integer({ min: 1, max: 5 }),
    (text, mark, encode, size) => {
      const [bytes, narrower, pieces] = [encode(mark + text), new Narrower(), [] as Buffer[]];
      for (let at = 0; at < bytes.length; at += size)
        pieces.push(narrower.push(bytes.subarray(at, at + size), false));
      expect(Buffer.concat(pieces).toString()).toBe(text);
      expect(decodeText(bytes)).toBe(text);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
