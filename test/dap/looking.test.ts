import { expect, test } from "vitest";
import { editorOn, SUM } from "./editor.ts";

async function inSquare() {
  const space = editorOn({ "sum.c": SUM });
  const { editor } = space;
  await editor.open({ program: "sum.c" }, () => editor.breakAt("sum.c", { line: 7, condition: "n == 3" }));
  return space;
}

test("stacks, variables, and large arrays with and without paging", async () => {
  const { editor, path } = await inSquare();
  const [inner, outer] = await editor.frames();
  expect(outer).toMatchObject({ name: "main", line: 14, source: { name: "sum.c", path: path("sum.c") } });
  const page = await editor.ask("stackTrace", { threadId: 1, startFrame: 1, levels: 1 });
  expect(page.stackFrames).toMatchObject([{ name: "main" }]);
  expect(
    await editor.ask("evaluate", { expression: "i", frameId: outer.id, context: "hover" }),
  ).toMatchObject({ result: "3" });
  expect(
    await editor.refusal("evaluate", { expression: "n = 1", frameId: inner.id, context: "hover" }),
  ).not.toBe("");
  expect(await editor.children(await editor.scope("Locals"))).toMatchObject({
    n: { value: "3", type: "int" },
    result: { value: "9" },
  });

  const { where, big } = await editor.children(await editor.scope("Globals"));
  expect((await editor.children(where)).y).toMatchObject({ value: "4", evaluateName: "where->y" });
  expect(big.indexedVariables).toBe(1_000_000);
  const paged = await editor.children(big, {
    filter: "indexed",
    start: 654320,
    count: 2,
    format: { hex: true },
  });
  expect(Object.values(paged)).toMatchObject([
    { name: "[654320]" },
    { value: "0x7", evaluateName: "big[654321]" },
  ]);
  const ranges = await editor.children(big);
  expect(Object.keys(ranges)).toHaveLength(100);
  expect((await editor.children(ranges["[650000]..[659999]"]))["[654321]"].value).toBe("7");
});

test("variables, registers and memory are written at the live end, and not in the past", async () => {
  const { editor } = await inSquare();
  const set = async ({ variablesReference }, name, value) =>
    (await editor.ask("setVariable", { variablesReference, name, value })).value;
  const { origin } = await editor.children(await editor.scope("Globals"));
  expect(await set(origin, "y", "n + 255")).toBe("258");
  const { memoryReference } = origin;
  await editor.ask("writeMemory", { memoryReference, offset: 3, data: btoa("\x09") });
  expect((await editor.children(origin)).x.value).toBe("9");
  const { data } = await editor.ask("readMemory", { memoryReference, count: 8 });
  expect([...Buffer.from(data, "base64")]).toEqual([0, 0, 0, 9, 0, 0, 1, 2]);
  expect(await editor.ask("readMemory", { memoryReference: "0x0", count: 16 })).toMatchObject({
    data: "",
    unreadableBytes: 16,
  });

  expect(await set(await editor.scope("Registers"), "s7", "-2")).toBe("0xfffffffffffffffe");
  expect(await set(await editor.scope("Communication registers"), "h63", "0x55")).toBe("0x0000000000000055");
  const { v2 } = await editor.children(await editor.scope("Vector registers"));
  expect(await set(v2, "[127]", "1.5")).toMatch(/ \(1\.5\)$/);
  expect(await editor.value("$h0t63?lx", "repl")).toMatch(/55/);

  await set(await editor.scope("Locals"), "result", "1009");
  await editor.press("stepBack");
  const { variablesReference } = await editor.scope("Locals");
  expect(await editor.refusal("setVariable", { variablesReference, name: "n", value: "1" })).toMatch(
    /past cannot be changed/,
  );
  await editor.breakAt("sum.c");
  await editor.press("continue");
  expect(editor.printed("stdout")).toBe("total 1055\n");
});

test("disassembly before an address agrees with that after it, and with adb's", async () => {
  const { editor } = await inSquare();
  const { instructionPointerReference: memoryReference } = await editor.frame();
  const list = async (memoryReference, instructionOffset) =>
    (await editor.ask("disassemble", { memoryReference, instructionOffset, instructionCount: 40 }))
      .instructions;
  const around = await list(memoryReference, -20);
  expect(around[20]).toMatchObject({ address: memoryReference, line: 7, location: { name: "sum.c" } });
  expect(await list(around[0].address, 0)).toEqual(around);
  expect(await editor.value(`${memoryReference}?i`, "repl")).toContain(around[20].instruction);
  expect((await list("0x10", -20)).map((each) => each.presentationHint)).toEqual(Array(40).fill("invalid"));
});

test("the console takes expressions and adb's commands, and a motion there refreshes the editor", async () => {
  const { editor } = await inSquare();
  const type = (line) => editor.value(line, "repl");
  expect(await type("result / n")).toBe("3");
  expect((await editor.evaluation("origin", "repl")).variablesReference).toBeGreaterThan(0);
  expect(await type("total/wt")).toMatch(/_total:\s+5/);
  expect(await type(")where")).toMatch(/^#0 +square \(n=3\) at sum.c:7/);
  await expect(type("nothing + 1")).rejects.toThrow("unknown name nothing");
  expect(await type("!echo out; echo err >&2; cat")).toBe("out\nerr\n!");
  expect(await type("$>/dev/stdout")).toMatch(/connection to the editor/);
  expect(await type("$</dev/stdin")).toMatch(/connection to the editor/);
  expect((await editor.ask("completions", { text: ")wher", column: 6 })).targets).toMatchObject([
    { label: ")where" },
  ]);
  expect(editor.bodies("stopped")).toHaveLength(1);

  expect(await editor.until(() => type(":-l"))).toBe("step");
  expect(await editor.place()).toBe("square:6");
  expect(await editor.until(() => type(":c"))).toBe("breakpoint");
  expect(await editor.until(() => type(":c"))).toBe("exit");
  expect(await editor.until(() => type(":r"))).toBe("breakpoint");
  await editor.breakAt("sum.c");
  expect(await editor.until(() => type(":r"))).toBe("exit");
  expect(await editor.until(() => type("$q"))).toBe("terminated");
});
