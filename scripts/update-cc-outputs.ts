/** Rewrites the expected output beside each of the compiler's test programs. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";
import { referenceOutput } from "./reference-cc.ts";

const folder = packagePath("test/toolchain/cc/programs");
for (const name of readdirSync(folder).filter((each) => each.endsWith(".c"))) {
  const output = referenceOutput(join(folder, name));
  if (output === undefined) throw new Error(`${name} fails under the reference compiler`);
  writeFileSync(join(folder, name.replace(/c$/, "out")), output);
}
