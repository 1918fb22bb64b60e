import { spawnSync } from "node:child_process";
import { isatty } from "node:tty";
import { hostErrorCode, UserError } from "../support/errors.ts";

const NOT_FOUND = 127;

// Both wait synchronously, so that tadb reads nothing from the terminal meanwhile.

/** Runs `command` in the user's shell, or the shell itself if it is empty. Piped input stays the debugger's. */
export function runInShell(command: string): void {
  const shell = process.env.SHELL || "/bin/sh";
  const { error } = spawnSync(shell, command === "" ? [] : ["-c", command], {
    stdio: [isatty(0) ? "inherit" : "ignore", "inherit", "inherit"],
  });
  if (error) throw new UserError(`cannot run ${shell}: ${hostErrorCode(error) ?? error.message}`);
}

/** Shows `text` through the user's pager. False if there is none. */
export function page(text: string): boolean {
  const { status, signal } = spawnSync(process.env.PAGER || "more", {
    shell: true,
    input: text,
    stdio: ["pipe", "inherit", "inherit"],
  });
  return signal !== null || (status !== null && status !== NOT_FOUND);
}
