// Installs the package into empty projects, from `npm pack` and from a git URL, and tries it there as a user would.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../support/errors.ts";
import { packagePath } from "../support/files.ts";
import { Project } from "./package/project.ts";
import { TRIALS } from "./package/trials.ts";

const NOT_SOURCE = [".git", ".outside", "coverage", "dist", "node_modules"];
const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];

/** Each gives what to install, having made it in `folder`. */
const WAYS: Readonly<Record<string, (folder: string) => Promise<string>>> = {
  async tarball(folder) {
    const checkout = new Project(packagePath());
    const printed = await checkout.run("npm", ["pack", "--silent", "--pack-destination", folder]);
    return join(folder, printed.trim().split("\n").at(-1)!);
  },
  // A repository of its own, so that changes not yet committed are checked too.
  async git(folder) {
    const repository = new Project(join(folder, "repository"));
    const filter = (path: string): boolean => !NOT_SOURCE.includes(relative(packagePath(), path));
    cpSync(packagePath(), repository.folder, { recursive: true, filter });
    const settings = ["user.name=check", "user.email=", "commit.gpgsign=false"].flatMap((one) => ["-c", one]);
    for (const words of [["init"], ["add", "."], [...settings, "commit", "-m", "The working tree"]])
      await repository.run("git", words);
    return `git+${pathToFileURL(repository.folder).href}`;
  },
};

const counts = { passed: 0, failed: 0 };

async function attempt(title: string, work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    counts.passed++;
    return true;
  } catch (error) {
    console.log(`package: ${title}: ${messageOf(error)}`);
    counts.failed++;
    return false;
  }
}

async function check(way: string, folder: string): Promise<void> {
  const project = new Project(join(folder, "my project"));
  mkdirSync(project.folder, { recursive: true });
  writeFileSync(project.path("package.json"), JSON.stringify({ private: true, type: "module" }));
  const install = async (): Promise<string> => project.run("npm", [...INSTALL, await WAYS[way](folder)]);
  if (!(await attempt(`${way}, install`, install))) return;
  cpSync(project.path("node_modules/tadb/examples"), project.folder, { recursive: true });
  for (const [name, trial] of Object.entries(TRIALS)) await attempt(`${way}, ${name}`, () => trial(project));
}

const scratch = mkdtempSync(join(tmpdir(), "tadb-package-"));
try {
  await Promise.all(Object.keys(WAYS).map((way) => check(way, join(scratch, way))));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`package: ${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
