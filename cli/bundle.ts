import { createRequire } from "node:module";
import type { Script } from "node:vm";

export const BUNDLE = "cli.js";
/** The build removes it with each new bundle, since V8 would accept it for any source of the same length. */
export const CODE_CACHE = "cli.cache";

/** The bundle is the text of a function with these parameters. */
export const BUNDLE_PARAMETERS = "module, require, bundleUrl";
type BundleFunction = (module: object, require: NodeJS.Require, bundleUrl: string) => void;

export interface Bundle {
  readonly script: Script;
  main(argv: readonly string[]): Promise<void>;
}

/** `neighbour` is the URL of a file in the bundle's folder. */
export function loadBundle(neighbour: string): Bundle {
  // Importing these would make Node load all that they export lazily.
  const require = createRequire(neighbour);
  const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
  const vm = require("node:vm") as typeof import("node:vm");
  const [source, cache] = [new URL(BUNDLE, neighbour), new URL(CODE_CACHE, neighbour)];
  const script = new vm.Script(readFileSync(source, "utf8"), {
    filename: source.href,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = { exports: {} as Pick<Bundle, "main"> };
  (script.runInThisContext() as BundleFunction)(module, require, source.href);
  return { script, main: module.exports.main };
}
