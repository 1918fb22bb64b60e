import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { refreshed, transcriptsOf } from "../scripts/transcripts.ts";
import { packagePath } from "../support/files.ts";
import { expectTranscript } from "./support/transcript.ts";

const read = (path: string) => readFileSync(packagePath(path), "utf8");
const readme = read("README.md");
const tutorial = read("docs/tutorial.md");
const STALE = "run `npm run demo -- --update`, and see that the text around it still holds";

describe("the manual's transcripts", { timeout: 60_000 }, () => {
  test("the demonstration prints what the README shows", () => {
    const shown = execFileSync(process.execPath, ["--import", "tsx", "scripts/demo.ts"], {
      cwd: packagePath(),
      encoding: "utf8",
    });
    expect(shown, STALE).toBe(transcriptsOf(readme).join("\n"));
  });

  test("the tutorial is what its commands print, whatever output and schedule it had before", () => {
    const outdated = tutorial
      .replace(/(?<=\$ tadb run --schedule )\S+/, "1@end:0")
      .replace("Found 1 race.", "Found nothing.");
    expect(outdated).toContain("1@end:0");
    expect(refreshed(outdated), STALE).toBe(tutorial);
  });

  test("the FORTRAN page walks from a trap back to the DATA statement", () => {
    const page = read("docs/fortran.md");
    expect(refreshed(page), STALE).toBe(page);
    expect(page).toMatch(/div\.s[^]*gap = b\(i\) - a\(i\)\ncomputed from:[^]*initial value of b\(2\)/);
  });
});

// Regenerating accepts any output. These hold it to what the prose says.
describe("the story", () => {
  const accesses = (page: string) => page.match(/^job \S+ watchpoint .*/gm)!.join("\n");

  test("in the README, two threads each see one seat", () => {
    const { a, b } = expectTranscript(
      accesses(readme),
      `job 0/{a}: watchpoint _seats read: {} 1
       job 0/{b}: watchpoint _seats read: {} 1`,
    );
    expect(a).not.toBe(b);
  });

  test("in the tutorial, a thread takes the seat between another's check and its booking", () => {
    const { late, early } = expectTranscript(
      accesses(tutorial),
      `job 0/{late}: watchpoint _seats written: old value 0, new value ffffffff
       job 0/{late}: watchpoint _seats read: {} 0
       job 0/{early}: watchpoint _seats written: old value 1, new value 0
       job 0/{late}: watchpoint _seats read: {} 1`,
    );
    expect(late).not.toBe(early);
    expect(tutorial).toContain(`job 0/${early} holds it since`);
    expect(tutorial).toMatch(/:-s\n.* sub\.w .*\n\(adb\) :-s\n.* ld\.w _seats/);
  });

  test("the program passes, then fails under the schedule, and its mended form does not", () => {
    expect(tutorial).toMatch(/\$ tadb run tickets\.c\nsold to \w+\n```/);
    expect(tutorial).toMatch(/\$ tadb run --schedule .*\n.*Assertion `seats >= 0' failed/);
    expect(tutorial).toMatch(/tickets-fixed\.c\nfailures: none/);
  });

  test("the tutorial quotes the program", () => {
    expect(read("examples/tickets.c")).toContain(/```c\n([^]*?)```/.exec(tutorial)![1]);
  });
});

test("the README lists every page of the manual", () => {
  const pages = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));
  expect(pages.filter((name) => !readme.includes(`[docs/${name}](docs/${name})`))).toEqual([]);
});
