import { mkdirSync } from "node:fs";
import { packagePath } from "../../support/files.ts";

/** A place for other people's code and what is made of it. Git ignores it. */
export function outsideFolder(name: string): string {
  const folder = packagePath(".outside", name);
  mkdirSync(folder, { recursive: true });
  return folder;
}
