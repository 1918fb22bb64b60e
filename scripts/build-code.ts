// Bundles the command line, the library, the threads that they start, and the page of `tadb view`.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { BUNDLE, BUNDLE_PARAMETERS } from "../cli/bundle.ts";
import { packagePath } from "../support/files.ts";

/** These forms can be pruned, and need no native add-on. */
const PRUNABLE = {
  rxjs: "./node_modules/rxjs/dist/esm/index.js",
  msgpackr: "./node_modules/msgpackr/index.js",
};

const COMMON: BuildOptions = {
  absWorkingDir: packagePath(),
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  alias: PRUNABLE,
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
    entryPoints: {
      tadb: "cli/start.ts",
      "explore-worker": "src/analysis/explore/worker.ts",
      "view-worker": "src/view/worker.ts",
    },
    outdir: "dist",
    format: "esm",
  }),
  build({
    ...COMMON,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    format: "esm",
    // Its observables must be those of the rxjs that its users import.
    alias: { msgpackr: PRUNABLE.msgpackr },
    external: ["rxjs"],
  }),
  build({
    ...COMMON,
    entryPoints: [
      { in: "src/view/page/main.ts", out: "page" },
      ...["page.css", "index.html", "icon.svg"].map((name) => `src/view/page/${name}`),
    ],
    outdir: "dist/view",
    platform: "browser",
    target: "es2022",
    format: "esm",
    loader: { ".html": "copy", ".svg": "copy" },
  }),
]);
