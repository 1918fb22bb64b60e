/** csmith's programs and what the oracle prints for them, each made once and kept. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeBytes } from "../../support/files.ts";
import { referenceOutput } from "../reference-cc.ts";
import { outsideFolder } from "./folder.ts";

export const CSMITH_HEADERS = "/usr/include/csmith";
/** Nearly all programs end within a tenth of this, or never. */
const ORACLE_MILLISECONDS = 1000;

export interface CsmithCase {
  readonly source: string;
  /** Undefined if the program did not end under the oracle. */
  readonly expected: string | undefined;
}

export function csmithCase(seed: number): CsmithCase {
  const folder = outsideFolder("csmith");
  const [source, answer] = [join(folder, `${seed}.c`), join(folder, `${seed}.out`)];
  if (!existsSync(answer)) {
    const options = ["--no-packed-struct", "--no-unions", "--seed", String(seed), "--output", source];
    execFileSync("csmith", options, { cwd: folder });
    writeBytes(answer, referenceOutput(source, [`-I${CSMITH_HEADERS}`], ORACLE_MILLISECONDS) ?? "");
  }
  return { source, expected: readFileSync(answer, "utf8") || undefined };
}
