import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the built library itself, as it would from node_modules.
    server: { deps: { external: [/\/dist\/index\.js$/] } },
  },
});
