import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { buildProgram } from "../../src/toolchain/build.ts";
import { readSource } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";

const FOLDER = "test/fixtures/programs/cores";

export const source = (file: string) => readFileSync(packagePath(FOLDER, file), "utf8");

/** The executable made from the fixture whose name, without its extension, is `name`. */
export function executable(name: string) {
  const file = readdirSync(packagePath(FOLDER)).find((each) => each.startsWith(`${name}.`));
  return buildProgram(readSource(packagePath(FOLDER, file!)));
}

/** A folder in which the program has been run and has left its core. */
export function crashed(name: string, command = "run", files = {}) {
  const place = workspace({ [name]: executable(name), ...files });
  const result = place.tadb([command, name]);
  expect(readdirSync(place.folder)).toContain("core");
  return { ...place, result };
}
