import js from "@eslint/js";
import typescript from "typescript-eslint";

/** Top to bottom. A folder imports from lower rows only, never from its own row. */
const LAYERS = [
  ["cli"],
  ["src/adb", "src/dap", "src/view", "src/library"],
  ["src/debugger"],
  ["src/analysis"],
  ["src/toolchain"],
  ["src/program"],
  ["engine"],
  ["journal"],
  ["support"],
];

/** Lower folders that a folder must not know either. */
const HIDDEN = {
  "src/adb": ["journal/file"],
  "src/dap": ["journal/file"],
  "src/view": ["journal/file"],
  "src/library": ["journal/file"],
  "src/toolchain": ["journal"],
};

const importDirection = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const above = LAYERS.slice(0, depth + 1).flat();
    const banned = [...above.filter((other) => other !== folder), ...(HIDDEN[folder] ?? [])];
    const patterns = banned.map((other) => ({
      regex: `^(\\.\\./)+(src/)?${other.replace("src/", "")}/`,
      message: `${folder} must not import ${other}: see docs/architecture.md.`,
    }));
    return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  }),
);

export default typescript.config(
  { ignores: ["dist", "coverage", ".outside"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  importDirection,
  {
    files: ["src/index.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(?!\\./library/)", message: "The public interface comes from src/library alone." },
          ],
        },
      ],
    },
  },
);
