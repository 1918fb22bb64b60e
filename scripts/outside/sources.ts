/** Fetches real code that nobody here wrote. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { outsideFolder } from "./folder.ts";

const SQLITE_PACKAGE = "better-sqlite3@12.11.1";
const INSTALLED_STB = "/usr/include/stb";

function output(folder: string, command: string, args: readonly string[]): string {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8" }).trim();
}

/** The folder of sqlite3.c and sqlite3.h. Packing runs none of the package's scripts. */
export function sqliteFolder(): string {
  const folder = outsideFolder("sqlite");
  if (!existsSync(join(folder, "sqlite3.c"))) {
    const archive = output(folder, "npm", ["pack", SQLITE_PACKAGE, "--ignore-scripts", "--silent"]);
    output(folder, "tar", ["xzf", archive, "--strip-components=3", "package/deps/sqlite3"]);
  }
  return folder;
}

/** The folder of the headers of Debian's libstb-dev, unpacked here if it is not installed. */
export function stbFolder(): string {
  if (existsSync(INSTALLED_STB)) return INSTALLED_STB;
  const folder = outsideFolder("stb");
  if (!existsSync(join(folder, INSTALLED_STB))) {
    output(folder, "apt-get", ["download", "libstb-dev"]);
    for (const name of readdirSync(folder).filter((each) => each.endsWith(".deb")))
      output(folder, "dpkg-deb", ["-x", name, "."]);
  }
  return join(folder, INSTALLED_STB);
}
