import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { adbTranscript, programSource } from "../support/adb.ts";
import { TADB, workspace } from "../support/tadb.ts";
import { commandsOf, expectTranscript, runTranscript } from "../support/transcript.ts";

const PROMPT = "(adb) ";
const CTRL_C = " ^C";

/** Types a transcript at the built tadb. After a command that ends in ^C, SIGINT comes until the prompt is back. */
async function interruptedTranscript(program: string, transcript: string) {
  const { folder } = workspace({ [program]: programSource(program) });
  const child = spawn(process.execPath, [TADB, program], {
    cwd: folder,
    env: { ...process.env, HOME: folder },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let shown = "";
  child.stdout.on("data", (bytes) => (shown += bytes));
  const until = async (ending: string) => {
    while (!shown.endsWith(ending)) await once(child.stdout, "data");
  };
  for (const command of commandsOf(transcript)) {
    await until(PROMPT);
    shown += `${command}\n`;
    const start = shown.length;
    child.stdin.write(`${command.replace(CTRL_C, "")}\n`);
    if (!command.endsWith(CTRL_C)) continue;
    while (!shown.includes("running\n", start)) await once(child.stdout, "data");
    // The program must get as far as its loop or its read; nothing is asserted about how long anything takes.
    await setTimeout(400);
    child.kill("SIGINT");
  }
  await until(PROMPT);
  child.stdin.end();
  await once(child, "close");
  return expectTranscript(shown.slice(shown.indexOf(PROMPT), shown.lastIndexOf(PROMPT)), transcript);
}

const INTERRUPTED = `job 0/0: stopped by an interrupt
    job 0/0: stopped at _main+{}`;

test("S2 (SIG-1, SIG-2, SIG-3, SIG-4, SIG-5): Ctrl-C, then the signal is delivered, replaced or discarded", async () => {
  const { count } = await interruptedTranscript(
    "count-forever.c",
    `(adb) :r ^C
    job 0: running
    ${INTERRUPTED}
    (adb) :c
    job 0: running
    job 0: terminated
    job 0/0: stopped by an interrupt
    all processes terminated
    (adb) :r ^C
    job 0: running
    ${INTERRUPTED}
    (adb) :c 0t30 ^C
    job 0: running
    received signal SIGUSR1; i = {count}
    ${INTERRUPTED}
    (adb) :c 0 ^C
    job 0: running
    ${INTERRUPTED}
    (adb) :r blocking ^C
    job 0: running
    ${INTERRUPTED}`,
  );
  expect(Number(count)).toBeLessThanOrEqual(32768);
});

test("S19 (SIG-2, JOB-4): Ctrl-C in a read, whose frames run through libc", () =>
  interruptedTranscript(
    "echo-lines.c",
    `(adb) :r ^C
    job 0: running
    ...
    job 0/0: stopped by an interrupt
    job 0/0: stopped at {}read+{}
    (adb) $c
    {}read(0,{}) from {}
    ...
    _main({}) from start+{}
    (adb) ,2$c
    {}read(0,{}) from {}
    {}({}) from {}
    (adb) $j
    ...
    * thread 0: stopped at {}read+{}, signal = 2
    ...`,
  ));

test("SIG-6: a step leaves a signal above 5 pending, and delivers a lower one", () =>
  adbTranscript(
    "count-forever.c",
    `(adb) main:b
    (adb) :r
    ...
    (adb) ,0t500:s
    ...
    (adb) :s 0t30
    job 0: running
    job 0/0: stopped at _main+{}
    (adb) :S
    job 0: running
    job 0/0: stopped at _main+{}
    (adb) report:b
    (adb) :c
    job 0: running
    job 0/0: breakpoint _report:{}
    (adb) :s 1
    job 0: running
    job 0: terminated
    job 0/0: stopped by a hangup
    all processes terminated`,
  ));

test("SIG-7, SIG-8, SIG-9: the words for a float divide by zero and a null pointer", () => {
  const { tadb } = workspace({ "t.c": programSource("mishaps.c") });
  tadb(["cc", "-fn", "t.c"]);
  runTranscript(
    tadb,
    ["a.out"],
    `(adb) :r float
    job 0: running
    job 0/0: stopped by a floating point exception (floating divide by zero)
    job 0/0: stopped at _main+{}
    (adb) $r
    ...
    {}FDZ{}
    ...
    (adb) :-s
    job 0/0: stopped at _main+{}: div.d {}
    (adb) :r null
    job 0: running
    job 0/0: stopped by a bus error (inward ring address reference)
    job 0/0: stopped at _main+{}`,
  );
});

test.each([",0t99:s", ":c", ",0t99:n", ",9:u"])(
  "%s from the past announces a fatal signal at the live end",
  (motion) =>
    adbTranscript(
      "mishaps.c",
      `(adb) :r terminate
    ...
    (adb) ,2:-s
    ...
    (adb) ${motion}
    job 0: running
    job 0/0: stopped by an interrupt
    job 0/0: stopped at {}
    (adb) :c
    job 0: running
    job 0: terminated
    ...`,
    ),
);

const TO_THE_END = `(adb) :r
    job 0: running
    job 0/0: stopped by a virtual alarm
    job 0/0: stopped at _spin+{resumed}:{}
    (adb) :c
    job 0: running
    job 0/0: stopped by an alarm
    ...
    (adb) :c
    job 0: running
    job 0/0: stopped by a floating point exception (integer divide by zero)
    ...
    (adb) :c
    job 0: running
    job 0: terminated
    all processes terminated`;

test("going back stops at a handled fault, and crosses other deliveries", () =>
  adbTranscript(
    "handlers.c",
    `${TO_THE_END}
    (adb) :-c
    job 0/0: stopped by a floating point exception (integer divide by zero)
    job 0/0: stopped at _note:{}
    (adb) :-s
    job 0/0: stopped at _divide+{}: div.w {}
    (adb) :-c
    at the start of the recording
    ...`,
  ));

test("the stack and the motions see a handler as a call from the interrupted code", () =>
  adbTranscript(
    "handlers.c",
    `${TO_THE_END}
    (adb) 0:g
    ...
    (adb) note:b
    (adb) :c
    job 0: running
    job 0/0: breakpoint _note:{}
    (adb) $c
    _note(1a,0,{}) from 0xffffd000 {}
    0xffffd000() from _spin+{resumed} {}
    _spin() from _main+{}
    _main({}) from start+{}
    (adb) :-s
    job 0/0: stopped at _spin+{before}:{}
    (adb) :n
    job 0: running
    job 0/0: stopped at _spin+{resumed}:{}
    (adb) seen/w
    _seen: {}1a
    (adb) :-n
    job 0/0: stopped at _spin+{before}:{}
    (adb) ,2:s
    job 0: running
    job 0/0: stopped at _note+{}
    (adb) :u
    job 0: running
    job 0/0: stopped at 0xffffd000: sysc {}
    (adb) :u
    job 0: running
    job 0/0: stopped at _spin+{resumed}:{}
    (adb) ,2:-s
    job 0/0: stopped at _note+{}: rtn
    (adb) :-u
    job 0/0: stopped at _spin+{before}:{}
    (adb) :u
    job 0: running
    job 0/0: stopped at _main+{}`,
  ));
