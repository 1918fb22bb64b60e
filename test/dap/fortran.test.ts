import { expect, test } from "vitest";
import { programSource } from "../support/adb.ts";
import { editorOn } from "./editor.ts";

test("an editor stops, shows, changes and steps back in FORTRAN", async () => {
  const { editor } = editorOn({ "grid.f": programSource("grid.f") });
  await editor.open({ program: "grid.f" }, () =>
    editor.breakAt("grid.f", { line: 24, condition: "X(I,J) .GT. 31" }),
  );
  expect((await editor.frames()).slice(0, 2)).toMatchObject([
    { name: "fill", line: 24 },
    { name: "grid", line: 11 },
  ]);
  const { x, who } = await editor.children(await editor.scope("Locals"));
  expect(who).toMatchObject({ value: "'robert'", type: "character*6", variablesReference: 0 });
  expect(x).toMatchObject({ type: "real*4 (3,4)", indexedVariables: 12 });
  expect((await editor.children(x))["(3,2)"]).toMatchObject({ value: "32", evaluateName: "x(3,2)" });
  await editor.ask("setVariable", { variablesReference: x.variablesReference, name: "(1,2)", value: "2**M" });
  expect(await editor.value("X(:,2)", "hover")).toBe("(8, 22, 32)");
  await editor.go("stepBack");
  expect(await editor.frame()).toMatchObject({ line: 23 });
  expect(await editor.value("x(3,2)")).toBe("0");
});
