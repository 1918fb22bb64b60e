import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { programSource } from "../support/adb.ts";
import { studio } from "./recordings.ts";

const { folder, tadb, open } = studio();

test("the page shows FORTRAN's calls and arrays, and who wrote an element", async () => {
  writeFileSync(join(folder, "grid.f"), programSource("grid.f"));
  tadb(["record", "grid.f"]);
  const { url } = await open("grid.tadb");
  const ask = async (path: string) => (await fetch(`${url}api/${path}`)).json();
  const [, time] = /0t(\d+) .*grid\.f:13/.exec(
    tadb(["replay", "grid.tadb"], ")break 14\n:-c\n)who v(-1)\n").stdout,
  )!;
  const { calls, locals } = await ask(`details?time=${time}&thread=0&open=l-a:12`);
  expect(calls).toContainEqual(expect.objectContaining({ routine: "grid", place: "grid.f:13" }));
  expect(locals[0]).toMatchObject({ name: "a", type: "real*4 (3,4)", childCount: 12 });
  expect(locals[0].children[7]).toMatchObject({ id: "l-a/7", name: "(2,3)", value: "23" });
  const { writes } = await ask(`who?time=${time}&thread=0&variable=l-a`);
  expect(writes[0]).toMatchObject({ action: "wrote (3,4)", source: "X(I,J) = 10 * I + J" });
});
