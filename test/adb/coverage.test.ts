import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";

/** The behaviours of the CONVEX adb User's Guide, numbered from 1 within each topic. */
const ROWS = {
  INV: 12, // invocation
  CMD: 10, // command lines and dot
  EXP: 19, // expressions
  SYM: 11, // symbols
  VAR: 8, // variables
  RAD: 6, // radixes and float modes
  FMT: 36, // display formats
  DIS: 6, // disassembly
  WRT: 12, // writing and searching
  MAP: 10, // maps and files
  REG: 17, // registers
  VEC: 7, // vector registers
  COM: 5, // communication registers
  BKP: 14, // breakpoints
  RUN: 16, // running and stepping
  STK: 10, // backtraces
  SIG: 9, // signals
  CORE: 4, // core files
  KRN: 6, // kernel mode
  THR: 12, // threads
  JOB: 14, // jobs
  MISC: 13, // command files, the shell, help and errors
};

const DECLARES_TEST = /^(test|it|describe|row|listing|rowsOn)\b/;

const numbered = (topic: string, first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => `${topic}-${first + index}`);

/** The titles under `node`. A table's titles start with the first cell of each of its rows. */
function titlesIn(node: ts.Node, file: ts.SourceFile, titles: string[] = []) {
  if (ts.isCallExpression(node) && DECLARES_TEST.test(node.expression.getText(file))) {
    const [first] = node.arguments;
    const rows = first && ts.isArrayLiteralExpression(first) ? first.elements : [];
    const cells = rows.map((row) => (ts.isArrayLiteralExpression(row) ? row.elements[0] : row));
    for (const each of [first, ...cells]) if (each && ts.isStringLiteralLike(each)) titles.push(each.text);
  }
  node.forEachChild((child) => void titlesIn(child, file, titles));
  return titles;
}

test("every behaviour of the guide is named in the title of a test", () => {
  const titles = readdirSync(packagePath("test"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".test.ts"))
    .flatMap((name) => {
      const file = ts.createSourceFile(
        name,
        readFileSync(packagePath("test", name), "utf8"),
        ts.ScriptTarget.Latest,
      );
      return titlesIn(file, file);
    });
  const named = [...titles.join("\n").matchAll(/\b([A-Z]+)-(\d+)(?: to \1-(\d+))?/g)].flatMap(
    ([, topic, first, last = first]) => numbered(topic, Number(first), Number(last)),
  );
  const all = Object.entries(ROWS).flatMap(([topic, count]) => numbered(topic, 1, count));
  expect(all.filter((id) => !named.includes(id))).toEqual([]);
});
