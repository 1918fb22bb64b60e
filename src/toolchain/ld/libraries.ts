import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../../support/errors.ts";

/** What `-lNAME` means: `libNAME.a` in the first folder that has it. */
export function findLibrary(name: string, folders: readonly string[]): string {
  const file = `lib${name}.a`;
  const path = folders.map((folder) => join(folder, file)).find((candidate) => existsSync(candidate));
  if (path === undefined) throw new UserError(`cannot find -l${name}: no library folder holds ${file}`);
  return path;
}
