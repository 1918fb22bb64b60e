import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

// Never make a fixture again: add one for a new format. The first is `tadb record --seed 1 bank`, of
// examples/lost-update; the second is `tadb explore tickets.c`.
const files = (format = 1) => ({
  "old.tadb": readFileSync(packagePath(`test/fixtures/formats/recording-${format}.tadb`)),
});

test("a recording of format 1 opens whole", () => {
  const { tadb } = workspace(files());
  expect(JSON.parse(tadb(["info", "--json", "old.tadb"]).stdout)).toMatchObject({
    format: 1,
    jobs: 1,
    threads: 2,
    complete: true,
    status: 1,
  });
  expect(tadb(["log", "--kind", "output", "old.tadb"]).stdout).toContain("balance 100, expected 200");
  runTranscript(
    tadb,
    ["replay", "old.tadb"],
    `
    ...
    (adb) _store:b
    (adb) :-c; _balance/wt
    job 0/1: breakpoint _store: st.w s0,_balance
    _balance: 100
    (adb) :-c; _balance/wt
    job 0/0: breakpoint _store: st.w s0,_balance
    _balance: 0
  `,
  );
});

test("a recording of format 2 opens whole", () => {
  const { tadb } = workspace(files(2));
  expect(JSON.parse(tadb(["info", "--json", "old.tadb"]).stdout)).toMatchObject({
    format: 2,
    threads: 3,
    complete: true,
    signal: 6,
  });
  expect(JSON.parse(tadb(["races", "--json", "old.tadb"]).stdout).races).toMatchObject([
    { symbol: "seats", first: { line: 11 }, second: { line: 13 } },
  ]);
  expect(tadb(["replay", "old.tadb"], ")print seats\n").stdout).toContain("seats = -1");
});

test.each([1, 2])("a recording of format %i verifies", (format) => {
  expect(workspace(files(format)).tadb(["verify", "old.tadb"])).toMatchObject({ status: 0, stderr: "" });
});
