import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openLiveSession } from "../../src/debugger/open.ts";
import * as values from "../../src/debugger/values/index.ts";
import { adbOutput, programPath, programSource } from "../support/adb.ts";
import { program } from "../support/machine.ts";
import { silentTerminal } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

const SOURCE = programSource("shelves.c");
const masked = (text: string) => text.replace(/0x\w{8}/g, "ADDRESS");

/** What each command shows, after `opening`. */
async function answers(opening: string, commands: string[]) {
  const output = await adbOutput("shelves.c", [opening, ...commands]);
  const entries = masked(output.replaceAll(programPath("shelves.c"), "shelves.c")).split("(adb) ");
  return entries.slice(2).map((entry) => entry.slice(entry.indexOf("\n") + 1).trimEnd());
}

async function expectAnswers(opening: string, rows: [string, string | RegExp][]) {
  const shown = await answers(
    opening,
    rows.map(([command]) => command),
  );
  expect(rows.map(([command], index) => [command, shown[index]])).toEqual(
    rows.map(([command, wanted]) => [
      command,
      typeof wanted === "string" ? wanted : expect.stringMatching(wanted),
    ]),
  );
}

const listed = (first: number, last: number, current = 0) =>
  SOURCE.split("\n")
    .map((text, index) =>
      `${index + 1 === current ? "=>" : "  "}${`${index + 1}`.padStart(4)}  ${text}`.trimEnd(),
    )
    .slice(first - 1, last)
    .join("\n");

test("a failed assertion shows the user's frame, and others can be selected", () =>
  expectAnswers(":r", [
    [")locals", "wanted = 119 'w'\nshelf = ADDRESS <first>\ndepth = 0\nwanted = 0 (hidden)"],
    [
      ")where",
      /^#0 {2}ADDRESS in \w+ \(\) from libc\n[^]*\n#4 {2}take \(shelf=ADDRESS <first>, depth=0\) at shelves.c:24\n/,
    ],
    [")where -2", /^\.\.\. 7 more frames\n#7 {2}main \(\) at shelves.c:42\n.*$/],
    [")up 2", `#6  take (shelf=ADDRESS <first>, depth=2) at shelves.c:21\n${listed(21, 21, 21)}`],
    [
      ")print wanted += 10; )print wanted; )print/x depth * 10",
      "wanted = 14\nwanted = 14\ndepth * 10 = 0x14",
    ],
    [")down; )print depth", /\ndepth = 1$/],
    [")frame 10", "no frame 10; the outermost is 8"],
    [")frame 0; )locals", /\nno debug data for \w+$/],
    [")list", /^no source for \w+$/],
    [")down", "already at the innermost frame"],
    [",1:f; )locals", /argument = 0x0\npatience = 7$/],
    [",0:f; )up; :-s; )frame", /\n#4 {2}take .*\n.*assert.*$/],
    [")print depth = 1", /past/],
  ]));

test("expressions follow C where gdb does not", () =>
  expectAnswers(":r", [
    [")print shelf->count - 6", "shelf->count - 6 = -1"],
    [")print (bool)0.5; )print 1[shelf->items]", "(bool)0.5 = true\n1[shelf->items] = 20"],
    [")print sizeof 'a' + sizeof(long) + sizeof shelf", /= 12$/],
    [")print 2147483648; )whatis 2147483648; )print -1L < 1u", /= 2147483648\ntype = long long\n.* = 0$/],
    [")print ';' == \"a;\"[1]; )print 10", /= 1\n10 = 10$/],
    [")print $s3 = -2; $s3?lt; )print $s3 * 2", /-2\n.*-2\n.* = -4$/],
  ]));

test("each mistake gets one line", () =>
  expectAnswers(":r", [
    [")print nothing", "unknown name nothing"],
    [")print patience", "patience is not in scope here; it is local to wait_for_lock"],
    [")print index", "index is not in scope here; it is local to main"],
    [")print main::index", "main::index is not in scope in any call of this thread"],
    [")print 'other.c'::first", "no file or function other.c"],
    [")print shelf->next->items[1]", "cannot access memory at address 0x8"],
    [")print label", "label = 0x10 <error: cannot access memory at address 0x10>"],
    [")print shelf->size", "no member size in struct shelf"],
    [")print 1 % depth", "division by zero"],
    [")print 1 +", "syntax error: expected an expression at the end of the input"],
    [")print (widget *)shelf", "unknown type widget"],
    [")print *weight", "cannot dereference double: not a pointer"],
    [")print weight % 2", "cannot apply % to double and int"],
    [")print &first.count", "a bit-field has no address"],
    [")print take(shelf, 0)", "the program's functions cannot be called from an expression"],
    [`)print ${"(".repeat(5000)}`, "the expression is too long"],
    [")print/q 1", /^no format \/q; [^\n]*$/],
    [")up x", "not a decimal number: x"],
  ]));

test(")list goes on until the session moves", () =>
  expectAnswers(") not started", [
    [")list", listed(25, 34)],
    [")print first.items[2] + weight; )locals", /= 31.5\nno process$/],
    ["main:b", ""],
    [":r", /breakpoint/],
    [")print scratch", "scratch = {}"],
    [":c", /abort/],
    [")list", listed(19, 28, 24)],
    [")list", listed(29, 38)],
    [")list", listed(39, 43)],
    [")list", "no line 44: shelves.c has 43 lines"],
    [")list 10", listed(5, 14)],
    [")list -", listed(1, 4)],
    [")list shelves.c:23,25", listed(23, 25, 24)],
    [")list wait_for_lock", listed(6, 15)],
    [":-s; )list", /\n=> {2}24 /],
    [")list nowhere", "no function nowhere"],
    [")list other.c:1", "no source file other.c"],
  ]));

test("a recording and a core answer alike, in native floats too, with the sources gone", () => {
  const { folder, tadb } = workspace({ "shelves.c": SOURCE });
  tadb(["cc", "-fn", "shelves.c"]);
  tadb(["record", "-o", "run.tadb", "a.out"]);
  rmSync(join(folder, "shelves.c"));
  const ask = (...args: string[]) => {
    const { stdout } = tadb(args, ")where; )locals; )list; )print weight * 3; )print weight / 0\n");
    return stdout.slice(stdout.indexOf("#0"));
  };
  const fromCore = ask("a.out", "core");
  rmSync(join(folder, "a.out"));
  expect(ask("replay", "run.tadb")).toBe(fromCore);
  expect(fromCore).toContain(`${listed(19, 28, 24)}\nweight * 3 = 4.5\ndivision by zero\n`);
});

test("front ends get children, places and the look of other bytes", async () => {
  const executable = { name: "a.out", bytes: program(SOURCE) };
  const session = openLiveSession({ executable, terminal: silentTerminal() });
  await session.run();
  const scope = values.scopeOf(session);
  await session.close();
  const [pointee] = values.childrenOf(values.evaluate("shelf", scope)).slice();
  const [count, items, next] = values.childrenOf(pointee.value).slice();
  const shown = ({ name, value }: values.NamedValue) => `${name} ${values.formatValue(value)}`;
  expect(values.childrenOf(items.value).slice(2, 9).map(shown)).toEqual(["[2] 30", "[3] 40"]);
  expect(values.childrenOf(next.value).count).toBe(0);
  const { address, bits } = values.placeOf(count.value)!;
  expect(values.placeOf(items.value)).toEqual({ address: address + 4, size: 16 });
  expect(values.placeOf(values.evaluate("depth + 1", scope))).toBeUndefined();
  expect(values.formatBytes(count.value.type, Uint8Array.of(0x7f, 0, 0, 0), scope, bits)).toBe("3");
  const condition = values.compileExpression("depth == 1");
  const holds = (frame: number) => values.isTrue(condition.evaluate({ ...scope, frame }));
  expect([4, 5, 6].map(holds)).toEqual([false, true, false]);
  expect(() => values.evaluate("depth = 1", scope)).toThrow("cannot assign here");
  expect(() => values.compileExpression("depth ==")).toThrow("syntax error");
});
