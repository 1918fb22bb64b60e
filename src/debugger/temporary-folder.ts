import { createHash } from "node:crypto";
import { lstatSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { hostErrorCode, withFile } from "../../support/errors.ts";

/** A folder's name says whose it is, so that it is never seen without an owner. */
const NAME = /^tadb-live-([\da-f]{8})-(\d+)-(\d+)-\w{6}$/;
const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** In /proc/PID/stat, after the command's name. */
const [STATE_FIELD, START_FIELD] = [0, 19];

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** A pid means something only on its host and in its container, and /tmp may be shared beyond those. */
function realm(): string {
  const space = attempt(() => readlinkSync("/proc/self/ns/pid")) ?? "";
  return createHash("sha256").update(`${hostname()} ${space}`).digest("hex").slice(0, 8);
}

function statusOf(pid: number): string[] | undefined {
  const text = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  return text?.slice(text.lastIndexOf(")") + 2).split(" ");
}

/** `start` tells a process from a later one with its pid. It is "0" where the host does not say. */
function isAlive(pid: number, start: string): boolean {
  const status = statusOf(pid);
  if (status && start !== "0") return status[STATE_FIELD] !== "Z" && status[START_FIELD] === start;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hostErrorCode(error) !== "ESRCH";
  }
}

const remove = (path: string): void => attempt(() => rmSync(path, { recursive: true, force: true }));

/** Removes the folders of this user's sessions that were killed. */
function removeStaleFolders(): void {
  const [parent, here] = [tmpdir(), realm()];
  for (const name of attempt(() => readdirSync(parent)) ?? []) {
    const [, home, pid, start] = NAME.exec(name) ?? [];
    if (home !== here || isAlive(Number(pid), start)) continue;
    const entry = attempt(() => lstatSync(join(parent, name)));
    if (entry?.isDirectory() && entry.uid === (process.getuid?.() ?? entry.uid)) remove(join(parent, name));
  }
}

const living = new Set<TemporaryFolder>();

function removeAll(): void {
  for (const folder of living) folder.remove();
}

/** Where nothing else handles the signal, the process still dies of it. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

/** A private folder that lasts no longer than this process. */
export class TemporaryFolder {
  readonly path: string;

  constructor() {
    if (living.size === 0) removeStaleFolders();
    const prefix = `tadb-live-${realm()}-${process.pid}-${statusOf(process.pid)?.[START_FIELD] ?? 0}-`;
    this.path = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), prefix)));
    if (living.add(this).size > 1) return;
    process.on("exit", removeAll);
    // First in line, so that a listener that is there for once still counts.
    for (const signal of FATAL_SIGNALS) process.prependListener(signal, onSignal);
  }

  remove(): void {
    remove(this.path);
    if (!living.delete(this) || living.size > 0) return;
    process.off("exit", removeAll);
    for (const signal of FATAL_SIGNALS) process.off(signal, onSignal);
  }
}
