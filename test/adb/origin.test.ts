import { expect, test } from "vitest";
import { adbOutput, programSource, rowsOn } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";
import { commandsOf, expectTranscript } from "../support/transcript.ts";

const crashed = rowsOn("origin/queue.c", "(adb) :r\n...\n");

crashed(
  "a null pointer is followed through a structure, a queue and a thread, and the session stays",
  `(adb) $T
   time {now} of {}
   (adb) )origin p
   p = 0x0
   {} thread 0 queue.c:51 p = 0x0 int *p = job.payload;
   {} thread 0 queue.c:50 job.payload = 0x0 struct job job = pop(queue);
   {} thread 0 queue.c:29 pop().payload = 0x0 return *first;
   {} thread 1 queue.c:15 job->payload = 0x0 job->payload = data;
   {} thread 1 queue.c:38 data = 0x0 push(queue, id, data);
   {} thread 1 queue.c:37 data = 0x0 data = NULL;
   origin: a constant in the code
   (adb) $T
   time {now} of {}`,
);

crashed(
  "bad questions get one line",
  `(adb) )origin *p
   cannot access memory at address 0x0
   (adb) )origin
   name a variable, an address or a register
   (adb) )origin $pc
   )origin follows data, not pc; {}
   (adb) ,0 )origin p
   bad count: )origin takes at least one step`,
);

test("the command given for an operand follows it", async () => {
  const listed = await adbOutput("origin/queue.c", [":r", ")origin sum"]);
  const [, command] = /answer = 42; to follow it: (.*)/.exec(listed)!;
  expect(await adbOutput("origin/queue.c", [":r", command])).toContain("origin: the initial value of answer");
});

test("Ctrl-C ends it", async () => {
  const onWrite = (text: string, adb: { interrupt(): void }) =>
    void (text === "p = 0x0\n" && adb.interrupt());
  const shown = await adbOutput("origin/queue.c", [":r", ")origin p", "1=D"], { onWrite });
  expect(shown).toMatch(/p = 0x0\n(.*\n)?\(adb\) 1=D/);
  expect(shown).not.toContain("origin:");
});

rowsOn("origin/machine.s", "(adb) :r\n...\n(adb) )static\n...\n")(
  "assembly is followed an instruction at a time",
  `(adb) )origin result
   result = 1235
   {} machine.s:23 result = 0x1235 st.w a3,result
   {} machine.s:22 a3 = 0x1235 add.w #1,a3
   {} machine.s:40 a3 = 0x1234 rtn
   {} machine.s:21 {} = 0x1234 call clobber
   {} machine.s:20 a3 = 0x1234 ld.w twice+8,a3
   {} machine.s:19 twice+8 = 0x1234 st.w v1,twice
   {} machine.s:18 v1[2] = 0x1234 ld.w row,v1
   {} machine.s:15 row+8 = 0x1234 st.w a2,row+8
   {} machine.s:14 a2 = 0x1234 get.w 0x8005,a2
   {} machine.s:13 h5 = 0x1234 put.w a1,0x8005
   {} machine.s:12 a1 = 0x1234 ld.w seed,a1
   origin: the initial value of seed, in the executable
   (adb) )origin $h5
   $h5 = {}
   {} machine.s:13 {}
   ...
   (adb) )origin a1
   a1 = {sp}
   {} thread 0 machine.s:30 {}
   {} thread 1 machine.s:35 h6 = 0x{sp} {}
   {} thread 1 machine.s:34 a1 = 0x{sp} {}
   origin: an address on the stack
   (adb) result/=w 7
   ...
   (adb) )origin result
   result = 7
   origin: a write by the debugger`,
);

rowsOn("origin/handler.s")(
  "a register is followed through a signal's frame",
  `(adb) :r
   ...
   (adb) :c
   ...
   (adb) )origin a3
   a3 = 77
   {} handler.s:20 a3 = 0x77 ld.w #0x77,a3
   origin: a constant in the code
   (adb) )origin _seen
   _seen = 14
   {} handler.s:26 {}
   {} handler.s:25 {}
   origin: the delivery of a signal`,
);

test("each kind of hop and ending, on a recording", () => {
  const { tadb } = workspace({ "hops.c": programSource("origin/hops.c"), "in.txt": "abcdef" });
  tadb(["record", "hops.c", "345", "in.txt"], "word 4711\n");
  const transcript = `
    (adb) )origin counter
    counter = 500
    {} hops.c:33 counter = 500 counter++;
    ... 498 more steps at hops.c:33
    {} hops.c:33 counter = 1 counter++;
    origin: counter, which starts as zero and had not been written
    (adb) ,2 )origin counter
    counter = 500
    {} counter = 500 {}
    {} counter = 499 {}
    stopped after 2 steps; to go further: ,0t200 )origin counter
    (adb) )origin sum
    sum = 577
    {} hops.c:34 {}
    computed from:
    counter = 500; to follow it: {}:g; )origin counter
    initial = 77; to follow it: {}:g; )origin initial
    (adb) )origin remainder_
    remainder_ = 7
    {} hops.c:35 {}
    origin: the initial value of initial, in the executable
    (adb) )origin scaled
    scaled = -12.5
    {} hops.c:48 scaled = -12.5 {}
    {} hops.c:47 unpacked = -5 {}
    {} hops.c:44 flags.b = -5 {}
    origin: a constant in the code
    (adb) )origin twin
    twin = {}
    {} hops.c:52 twin = {}
    {} hops.c:51 pair.y = 0 {}
    origin: never, which starts as zero and had not been written
    {} hops.c:50 pair.x = 1 {}
    origin: a constant in the code
    (adb) )origin letter
    letter = 101 'e'
    {} hops.c:68 {}
    {} hops.c:67 text[1] = 101 'e' (through realloc) {}
    {} hops.c:65 {} (through strcpy) {}
    origin: constant data in the executable
    (adb) )origin block
    block = {}
    {} hops.c:66 {}
    origin: a block from malloc
    (adb) )origin piped
    piped = 55
    {} thread 0 hops.c:85 piped = 55 (through read) {}
    {} job 1 thread 0 hops.c:79 through fclose {}
    {} job 1 thread 0 hops.c:78 {} (through fwrite) {}
    {} thread 0 hops.c:75 gift = 55 (through fork) {}
    {} thread 0 hops.c:74 gift = 55 {}
    origin: a constant in the code
    (adb) )origin pid
    pid = 1000
    {} hops.c:89 {}
    origin: the result of the system call getpid
    (adb) )origin arguments
    arguments = 3
    {} hops.c:90 {}
    origin: argc, given when the program started
    (adb) )origin number
    number = 345
    {} hops.c:91 number = 345 (through atoi) {}
    origin: the text of argv[1], given when the program started
    (adb) )origin typed
    typed = 4711
    {} hops.c:92 {}
    origin: bytes 5 to 8 of standard input
    (adb) )origin first
    first = 100 'd'
    {} hops.c:95 {}
    origin: byte 3 of the file in.txt
    (adb) )origin leftover
    leftover = 99
    {} hops.c:97 {}
    {} hops.c:27 careless() = 99 {}
    {} hops.c:26 secret = 99 {}
    origin: an uninitialised variable: {}`;
  const commands = commandsOf(transcript);
  const [, ...answers] = tadb(["replay", "hops.tadb"], commands.join("\n")).stdout.split("(adb) ");
  expectTranscript(commands.map((command, n) => `(adb) ${command}\n${answers[n]}`).join(""), transcript);
});
