import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { launchArguments } from "../../src/dap/launch-arguments.ts";
import { packagePath } from "../../support/files.ts";

const read = (name) => readFileSync(packagePath(name), "utf8");

test("the VS Code extension and the manual name every launch argument", () => {
  const [{ configurationAttributes }] = JSON.parse(read("editors/vscode/manifest.json")).contributes
    .debuggers;
  // The editor itself provides `request` and `noDebug`.
  const offered = [...Object.keys(configurationAttributes.launch.properties), "request", "noDebug"];
  const taken = [...Object.keys(launchArguments("launch", { program: "a.c" })), "recording"];
  expect(offered.sort()).toEqual(taken.sort());
  const manual = read("docs/editors.md");
  expect(taken.filter((name) => name !== "request" && !manual.includes(`\`${name}\``))).toEqual([]);
});
