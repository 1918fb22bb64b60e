import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { editorOn, SUM } from "./editor.ts";

test("breakpoints set before the launch are verified by events, on the next line that has code", async () => {
  const { editor } = editorOn({ "sum.c": SUM, "other/sum.c": "int other;\n".repeat(20) });
  await Promise.all([editor.initializeRequest(), editor.waitForEvent("initialized")]);
  const [early] = await editor.breakAt("sum.c", 9);
  expect(early.verified).toBe(false);
  await editor.configurationDoneRequest();
  expect(await editor.until(() => editor.launchRequest({ program: "sum.c" }))).toBe("breakpoint");
  expect(editor.bodies("breakpoint")).toMatchObject([
    { breakpoint: { id: early.id, verified: true, line: 12 } },
  ]);
  expect(editor.stop.hitBreakpointIds).toEqual([early.id]);

  const bad = [99, { line: 6, condition: "nothing > 1" }, { line: 7, hitCondition: "often" }];
  expect(await editor.breakAt("sum.c", ...bad)).toMatchObject([
    { verified: false, message: "no code at or after sum.c:99" },
    { verified: false, message: "unknown name nothing" },
    { verified: false, message: expect.stringContaining("bad hit count") },
  ]);
  expect(await editor.breakAt("other/sum.c", 6)).toMatchObject([{ verified: false }]);
  expect(await editor.go("continue")).toBe("terminated");
});

test("conditions and hit counts stop at the same hits both ways", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  await editor.open({ program: "sum.c", stopOnEntry: true, stopOnExit: true });
  const hits = async (button) => {
    const seen = [];
    while ((await editor.press(button)) === "breakpoint") seen.push(Number(await editor.value("n")));
    return seen;
  };
  for (const [more, expected] of [
    [{ hitCondition: "%2" }, [2, 4]],
    [{ condition: "n % 2" }, [1, 3, 5]],
    [{ hitCondition: "3" }, [3]],
    [{ hitCondition: ">= 4" }, [4, 5]],
    [{ condition: "n > 2", hitCondition: "<3" }, [3, 4]],
  ]) {
    await editor.breakAt("sum.c", { line: 6, ...more });
    expect(await hits("continue")).toEqual(expected);
    expect(await hits("reverseContinue")).toEqual(expected.toReversed());
  }
});

test("function and instruction breakpoints; removing one leaves another at its address", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  const functions = (...names) =>
    editor.ask("setFunctionBreakpoints", { breakpoints: names.map((name) => ({ name })) });
  await editor.open({ program: "sum.c" }, async () => {
    const { breakpoints } = await functions("square", "absent");
    expect(breakpoints).toMatchObject([{ verified: true, line: 6 }, { verified: false }]);
  });
  expect(editor.stop.reason).toBe("function breakpoint");
  const instructionReference = (await editor.frame()).instructionPointerReference;
  await editor.ask("setInstructionBreakpoints", {
    breakpoints: [{ instructionReference, condition: "n == 4" }],
  });
  await functions("printf");
  expect(await editor.go("continue")).toBe("instruction breakpoint square:6");
  expect(await editor.value("n")).toBe("4");
  expect(await editor.go("continue")).toBe("function breakpoint main:16");
  expect((await editor.frames())[0]).toMatchObject({ name: "printf", presentationHint: "subtle" });
  expect(await editor.go("stepOut")).toMatch(/^step main:1[67]$/);
});

test("data breakpoints stop after a write going forward, and before it going back", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  await editor.open({ program: "sum.c", stopOnEntry: true });
  const { variablesReference } = await editor.scope("Globals");
  const { dataId } = await editor.ask("dataBreakpointInfo", { variablesReference, name: "total" });
  const watch = (more) => editor.ask("setDataBreakpoints", { breakpoints: [{ dataId, ...more }] });
  const stop = async (button) => [
    await editor.press(button),
    editor.stop.description,
    await editor.value("total"),
  ];

  await watch({ condition: "total > 4" });
  expect(await stop("continue")).toEqual(["data breakpoint", "total written: 1 -> 5", "5"]);
  await watch({ hitCondition: "2" });
  expect(await stop("continue")).toEqual(["data breakpoint", "total written: 14 -> 30", "30"]);
  await watch({});
  expect(await stop("reverseContinue")).toEqual(["data breakpoint", "total written: 14 -> 30", "14"]);
  await watch({ accessType: "read" });
  expect(await stop("continue")).toEqual(["data breakpoint", "total read: 30", "30"]);
  expect(await editor.ask("dataBreakpointInfo", { name: "total + 1" })).toMatchObject({ dataId: null });
});

test("a communication register is watched, with its lock bit", async () => {
  const { editor } = editorOn({});
  await editor.open({ program: packagePath("test/fixtures/programs/tally.s"), stopOnEntry: true });
  const { variablesReference } = await editor.scope("Communication registers");
  const { dataId } = await editor.ask("dataBreakpointInfo", { variablesReference, name: "h32" });
  await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  expect(await editor.press("continue")).toBe("data breakpoint");
  const { h32 } = await editor.children(await editor.scope("Communication registers"));
  expect(h32.value).toBe("0x0000000000000007 (locked)");
});
