/** The compiler's oracle: gcc for 32-bit big-endian PowerPC, with a signed char, run under qemu. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const FLAGS = ["-w", "-static", "-fsigned-char", "-fwrapv", "-ffp-contract=off"];

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "tadb-reference-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What the program prints; undefined if it fails or runs out of time. */
export function referenceOutput(
  source: string,
  flags: readonly string[] = [],
  timeout: number = 2000,
): string | undefined {
  return inScratchFolder((folder) => {
    const program = join(folder, "program");
    execFileSync("powerpc-linux-gnu-gcc", [...FLAGS, ...flags, source, "-lm", "-latomic", "-o", program]);
    const { error, status, stdout } = spawnSync("qemu-ppc", [program], { encoding: "utf8", timeout });
    if (error && !error.message.includes("ETIMEDOUT")) throw error;
    return status === 0 ? stdout : undefined;
  });
}
