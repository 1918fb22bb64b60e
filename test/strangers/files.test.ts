import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { pack } from "../../journal/file/frame.ts";
import { Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { fixture, runCase } from "../../scripts/mutate/cases.ts";
import { compress, rebuilt } from "../../scripts/mutate/recordings.ts";
import { printableJson } from "../../support/text.ts";

const folder = mkdtempSync(join(tmpdir(), "strangers-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["journal", 40],
  ["soff", 60],
  ["archive", 150],
  ["core", 50],
  ["c", 60],
  ["fortran", 60],
  ["assembly", 200],
  ["adb", 40],
])("mutants of a %s are used or refused, never a fault", async (format, count) => {
  let refused = 0;
  for (let number = 0; number < count; number++) {
    const { isRefused, fault } = await runCase(format, number, folder, 1);
    expect(fault, `case ${number}`).toBeUndefined();
    refused += Number(isRefused);
  }
  expect(refused).toBeLessThan(count);
});

test.each([
  ["snapshot", Buffer.from([0xd4, 0x72, 0]), "extension type"],
  ["snapshot", Buffer.alloc(1000, 0x91), "nested more than 32 deep"],
  ["snapshot", Buffer.from([0xdd, 0xff, 0xff, 0xff, 0xff]), "cut short"],
  ["snapshot", pack({}), "tables are not valid"],
  ["templates", pack([[1 << 22, { pc: 0, next: 0 }]]), "no valid id"],
  ["templates", pack([[1, { pc: 0, next: ["cell", 32] }]]), "not a valid step"],
  ["templates", pack([[1, { pc: 0, next: ["load", 0, 0] }]]), "not a valid step"],
  ["templates", pack([[1, [1]]]), "not a valid block"],
  ["index", pack([]), "times are not those of the segment"],
])("a bad %s under a right checksum is refused with its place (%#)", (kind, column, fault) => {
  const path = join(folder, "bad.tadb");
  const edit = (frame) => (frame.kind === kind ? { ...frame, columns: [compress(column)] } : frame);
  writeFileSync(path, rebuilt(fixture("recording-1.tadb"), edit));
  const journal = new Journal(path);
  onTestFinished(() => journal.close());
  expect(() => new Fold(journal).seek(100)).toThrow(
    new RegExp(`bad.tadb is malformed: in the ${kind} frame at offset \\d+, .*${fault}`),
  );
});

test("JSON holds no control characters", () => {
  expect(printableJson("\x1b\x7f\x9b")).toBe('"\\u001b\\u007f\\u009b"');
});
