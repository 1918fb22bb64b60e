#!/usr/bin/env node
// The executable. It only loads the bundle, with V8's code cache if that fits this Node, which halves start-up.
import { loadBundle } from "./bundle.ts";

await loadBundle(import.meta.url).main(process.argv);
