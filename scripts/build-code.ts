// Bundles the command line and the threads that it starts.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { BUNDLE, BUNDLE_PARAMETERS } from "../cli/bundle.ts";
import { packagePath } from "../support/files.ts";

const COMMON: BuildOptions = {
  absWorkingDir: packagePath(),
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  // These forms can be pruned, and need no native add-on.
  alias: { rxjs: "./node_modules/rxjs/dist/esm/index.js", msgpackr: "./node_modules/msgpackr/index.js" },
};

const dist = packagePath("dist");
for (const name of existsSync(dist) ? readdirSync(dist) : [])
  if (name !== "sysroot") rmSync(packagePath("dist", name), { recursive: true });

await Promise.all([
  build({
    ...COMMON,
    entryPoints: ["cli/main.ts"],
    outfile: `dist/${BUNDLE}`,
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: `(function (${BUNDLE_PARAMETERS}) { "use strict";` },
    footer: { js: "})" },
  }),
  build({
    ...COMMON,
    entryPoints: { tadb: "cli/start.ts", "explore-worker": "src/analysis/explore/worker.ts" },
    outdir: "dist",
    format: "esm",
  }),
]);
