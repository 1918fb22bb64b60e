import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    maxWorkers: 2,
    // Loading and warming the emulator once for each worker saves a fifth of the time.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the built library itself, as it would from node_modules.
    server: { deps: { external: [/\/dist\/index\.js$/] } },
  },
});
