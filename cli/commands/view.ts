import type { Command } from "commander";
import { wholeNumber } from "../numbers.ts";
import { writeAll } from "../output.ts";
import { catchStopSignals } from "../stop-signals.ts";
import { warnOf } from "../warnings.ts";

const LAST_PORT = 65535;
const OPENERS: Readonly<Partial<Record<NodeJS.Platform, string>>> = { darwin: "open", win32: "explorer" };

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import("node:child_process");
  const opener = process.env.BROWSER || (OPENERS[process.platform] ?? "xdg-open");
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .once("error", () => writeAll(2, "tadb: cannot start a browser; open the address yourself\n"))
    .unref();
}

async function view(file: string, flags: { port?: number; open?: boolean }): Promise<void> {
  const { openView } = await import("../../src/view/index.ts");
  const page = await openView(file, flags.port ?? 0);
  const stopped = new Promise((resolve) => catchStopSignals(resolve));
  warnOf(page.recording);
  // Nobody could learn the address.
  if (!writeAll(1, `${page.url}\n`)) return page.close();
  if (process.stderr.isTTY) writeAll(2, "Open that address in a browser. Ctrl-C stops serving it.\n");
  if (flags.open) await openBrowser(page.url);
  await stopped;
  await page.close();
}

export function registerView(program: Command): void {
  program
    .command("view")
    .description("show a recording's threads, locks and races on a page in your browser")
    .option(
      "--port <N>",
      "serve on this port of 127.0.0.1 (default: any that is free)",
      wholeNumber(0, LAST_PORT),
    )
    .option("--open", "start a browser on the page")
    .argument("<FILE>", "a recording")
    .action(view);
}
