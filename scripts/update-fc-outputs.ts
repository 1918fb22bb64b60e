/** `tsx scripts/update-fc-outputs.ts [NAME…]` writes what gfortran's build prints beside each FORTRAN test program. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { packagePath } from "../support/files.ts";
import { inScratchFolder } from "./reference-cc.ts";

const FLAGS = ["-std=legacy", "-w", "-O0", "-ffp-contract=off"];

const folder = packagePath("test/toolchain/fc/programs");
const asked = process.argv.slice(2);
for (const file of asked.length > 0 ? asked : readdirSync(folder).filter((each) => each.endsWith(".f"))) {
  const stem = join(folder, parse(file).name);
  const input = existsSync(`${stem}.in`) ? readFileSync(`${stem}.in`) : "";
  const output = inScratchFolder((cwd) => {
    execFileSync("gfortran", [...FLAGS, `${stem}.f`, "-o", "program"], { cwd, encoding: "utf8" });
    return execFileSync(join(cwd, "program"), { cwd, input, timeout: 10_000 });
  });
  writeFileSync(`${stem}.out`, output);
}
