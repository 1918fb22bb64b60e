import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

// The fixture is `tadb record --seed 1 bank`, of examples/lost-update. Never make it again: add one for a new format.
const files = () => ({ "old.tadb": readFileSync(packagePath("test/fixtures/formats/recording-1.tadb")) });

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

test("a recording of format 1 verifies", () => {
  expect(workspace(files()).tadb(["verify", "old.tadb"])).toMatchObject({ status: 0, stderr: "" });
});
