// `tadb view` and a Chromium to look at it with, for the tests, the benchmark and the README's picture.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium, type Page } from "playwright-core";
import { packagePath } from "../support/files.ts";

export const CHROMIUM: string | undefined = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);

/** It can resolve no name, and so reaches nothing but the address that it is sent to. */
export function launchChromium(): Promise<Browser> {
  if (CHROMIUM === undefined) throw new Error("chromium is not on the PATH");
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--disable-lcd-text",
    ],
    ignoreDefaultArgs: ["--hide-scrollbars"],
  });
}

export interface Viewer {
  readonly url: string;
  /** Interrupts it, and gives its exit status. */
  stop(): Promise<number | null>;
}

/** Runs the built `tadb view` until it has printed its address. */
export async function startViewer(folder: string, args: readonly string[]): Promise<Viewer> {
  const child = spawn(process.execPath, [packagePath("dist/tadb.js"), "view", ...args], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit") as Promise<[number | null]>;
  const stop = async (): Promise<number | null> => (child.kill("SIGINT"), (await exit)[0]);
  for await (const url of createInterface(child.stdout)) return { url, stop };
  throw new Error(`tadb view ${args.join(" ")} printed no address`);
}

/** Waits until the parts that match `within` have all that they asked for, and have drawn it. */
export async function settled(page: Page, within: string = "*"): Promise<void> {
  await page.locator("#lanes[aria-busy]").waitFor({ state: "attached" });
  const busy = page.locator(`:is(${within})[aria-busy="true"]`);
  do {
    await busy.first().waitFor({ state: "detached" });
    await page.evaluate("new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))");
  } while ((await busy.count()) > 0);
}
