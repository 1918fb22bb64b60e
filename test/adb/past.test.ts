import { linkSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Adb } from "../../src/adb/adb.ts";
import { openRecording } from "../../src/debugger/open.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { adbOutput, programPath, rowsOn } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";
import { record, silentTerminal } from "../support/random-run.ts";
import { commandsOf, expectTranscript } from "../support/transcript.ts";

const atDone = `
    (adb) done:b
    (adb) :r
    ...`;
// The child's end stops the run once.
const row = rowsOn("past.c", atDone.replace(":r", ":r; :c"));

describe(")who and )history", () => {
  row(
    "show values by type, and libc's and the kernel's writes at the program's line",
    `
    (adb) )who node->next; )who node->weight; )who flags.high; )who name[0]; )who piped
    0t{} job 0/0 main at {}past.c:38: old value 0x0, new value 0x{} <second>
    0t{} job 0/0 main at {}past.c:39: old value 0, new value 1.5
    0t{} job 0/0 main at {}past.c:40: old value 0, new value 300
    0t{} job 0/0 main at {}past.c:42, in strcpy: old value 0 {}, new value 116 't'
    0t{} job 0/0 main at {}past.c:45, in read, by the kernel (read): old value {}, new value "abc"
    (adb) )who untouched
    untouched has not been written: it was loaded with 42
    (adb) counter?=w 0t10; )who _counter
    ...
    0t{} job 0/0 done at {}past.c:23, by the debugger: old value 2, new value 10
  `,
  );

  row(
    "count an equal value, and keep to a limit",
    `
    (adb) )history counter
    0t{} job 0/0 main at {}past.c:61: old value 2, new value 2
    0t{} job 0/1 work at {}past.c:28: old value 1, new value 2
    0t{} job 0/0 main at {}past.c:46: old value 0, new value 1
    no earlier write: it was loaded with 0
    (adb) ,2)history table
    0t{} job 0/0 main at {}past.c:50: at [29], old value 0, new value 29
    0t{} job 0/0 main at {}past.c:50: at [28], old value 0, new value 28
    there are earlier writes; ,0)history table lists all
  `,
  );

  row(
    "follow memory into a parent, a shared mapping, and no other thread's own copy",
    `
    (adb) )who *shared; )who mine
    0t{} job 1/0 main at {}past.c:57: old value 0, new value 5
    0t{} job 0/0 {}: old value 0, new value 7
    (adb) :-c; )who counter
    job 1/0: breakpoint {}
    0t{} job 0/1 work at {}past.c:28: old value 1, new value 2
  `,
  );

  rowsOn("aliased.c", atDone)(
    "see through another address, and past a busy neighbour",
    `
    (adb) )who one[1]; )history early
    0t{} job 0/0 main at {}aliased.c:16: old value 0, new value 8
    0t{} job 0/0 main at {}aliased.c:21: old value 0, new value 0
    no earlier write: it was loaded with 0
  `,
  );

  row(
    "refuse in one line",
    `
    (adb) )who
    name a variable, an address or a register
    (adb) )who nosuch
    unknown name nosuch
    (adb) )who second.next->weight
    cannot access memory at address 0x{}
    (adb) )who $q9
    no register $q9
    (adb) )who $v1
    name one element, such as $v1[0]
    (adb) )who _table,0
    bad range: it is empty
  `,
  );

  test("Ctrl-C ends a history", async () => {
    const onWrite = (text: string, adb: Adb) => void (text.includes("at [27]") && adb.interrupt());
    const shown = await adbOutput("past.c", ["done:b", ":r", ",0)history table"], { onWrite });
    expect(shown.match(/at \[\d+\]/g)).toEqual(["at [29]", "at [28]", "at [27]"]);
  });
});

describe(")watch", () => {
  const fresh = rowsOn("past.c");

  fresh(
    "takes an lvalue before the run, and stops in both directions",
    `
    (adb) )watch first.weight; )awatch table[3]; :r
    job 0: running
    job 0/0: watchpoint first.weight written: old value 0, new value 1.5
    ...
    (adb) :-c
    job 0/0: watchpoint first.weight written: old value 0, new value 1.5
    job 0/0: stopped at {}: st.{}
    (adb) )unwatch first.weight; $w
    job 0: watchpoint display
    bytes place stops on
    4 table[3] access
  `,
  );

  test.each([")watch $s1", ")awatch $s1", ")watch a1"])(
    "%s stops live where it stops in the past",
    async (watch) => {
      const stops = Array<string>(40).fill(":c; $T");
      const hits = async (...opening: string[]) =>
        (await adbOutput("past.c", [...opening, watch, ...stops]))
          .match(/watchpoint .*|time 0t\d+ (?=of)/g)!
          .slice(-80);
      const live = await hits(":s");
      expect(live.filter((line) => line.includes("watchpoint"))).toHaveLength(40);
      expect(live.some((line) => line.includes(" read: "))).toBe(watch.startsWith(")awatch"));
      expect(await hits("done:b", ":r; :D; 0:g")).toEqual(live);
    },
  );
});

describe("marks and )undo", () => {
  row(
    "bring back the time and the thread",
    `
    (adb) )mark end; )output from the; )mark inside; 0:g
    ...
    (adb) )goto inside
    time {}
    job 0/1: stopped at _work+{}
    (adb) )undo
    time 0t0 of {}
    ...
    (adb) )undo
    time {}
    job 0/1: stopped at _work+{}
    (adb) )undo; )mark
    time {}
    job 0/0: {} _done: {}
    inside 0t{} job 0/1 work at {}past.c:29
    end 0t{} job 0/0 done at {}past.c:23
    (adb) )undo
    time {}
    job 0/0: stopped at _wait+{}
    (adb) )undo
    no motion to take back
    (adb) :r; )goto end
    ...
    no mark end; this run has no marks
  `,
  );

  row(
    ")log shows both sides of now",
    `
    (adb) :s; :-s; )log 1
    ...
    0t{} 0/0 instruction _main+{} calls _done
    ...
    -- now, 0t{} --
    0t{} 0/0 instruction _done {}
    ...
  `,
  );
});

test("in a recording with buffered output, )output goes to the call, and )save spares the file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tadb-test-"));
  const [path, link, copy] = ["run", "link", "copy"].map((name) => join(folder, name));
  const transcript = `
    (adb) )output
    0t{} job 0/1 work at {}past.c:29 stdout: from the thread
    0t{} job 0/0 main at {}past.c:52 stdout: one; two
    0t{} job 0/0 main at {}past.c:53 stdout: three
    0t{} job 0/0 main at {}past.c:54 stderr: warning
    0t{} job 0/0 main at {}past.c:63 stdout: two again
    (adb) )output two
    "two", match 1 of 2: printed by main at {}past.c:53
    time {}
    job 0/0: stopped at {}: calls _printf
    (adb) )output two
    "two", match 2 of 2: printed by main at {}past.c:63
    ...
    (adb) )output "; two\\nth"
    {}, match 1 of 1: printed by main at {}past.c:52
    ...
    (adb) )output four
    the program has not printed "four"
    (adb) )save ${link}
    cannot save to ${link}: it is being debugged
    (adb) )save ${copy}
    saved 0t0 to 0t{} in ${copy}
  `;
  try {
    await record(
      { name: "past", bytes: loadProgram(programPath("past.c")), terminal: silentTerminal() },
      path,
    );
    linkSync(path, link);
    const session = await openRecording(path);
    const commands = commandsOf(transcript);
    let shown = "";
    const readLine = async (prompt: string) => {
      if (commands.length > 0) shown += `${prompt}${commands[0]}\n`;
      return commands.shift();
    };
    const write = (bytes: Uint8Array) => (shown += Buffer.from(bytes).toString()) !== "";
    await new Adb(session, { isTerminal: false, readLine, write }).run().finally(() => session.close());
    expectTranscript(shown.slice(shown.indexOf("(adb)")), transcript);
    expect(readFileSync(copy).equals(readFileSync(path))).toBe(true);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test(")output finds the text that a crash left in the buffer", () => {
  const source = '#include <stdio.h>\nint main(void) {\nputs("one");\nputs("two");\nreturn *(int *)0; }';
  const { tadb } = workspace({ "crash.c": source });
  expect(tadb(["record", "crash.c"]).stdout).toBe("");
  const { stdout } = tadb(["replay", "crash.tadb"], ")output\n)output two\n");
  expect(stdout).toMatch(/crash.c:3 +stdout, unflushed: one\n.*crash.c:4 +stdout, unflushed: two\n/);
  expect(stdout).toContain('"two", match 1 of 1: printed by main at crash.c:4');
});
