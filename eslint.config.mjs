import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each layer may import only from those before it. */
const LAYERS = ["src", "sheets", "functions", "taskpane", "playground", "cli"];
const OUTSIDE = ["test", "bench", "scripts"];

/** The command serves the playground's built files, and needs none of its code or the pane's. */
const closedTo = (layer, k) => (layer === "cli" ? ["taskpane", "playground"] : LAYERS.slice(k + 1));

const importRule = (layer, k) => ({
  files: [`${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...closedTo(layer, k), ...OUTSIDE].join("|")})(/|$)`,
            message: "Imports run one way: see docs/architecture.md.",
          },
          { regex: "^(\\.\\./)+(sheets/)?read/", message: "Import the reader from sheets/read, its index." },
        ],
      },
    ],
  },
});

export default typescript.config(
  { ignores: ["dist", "lib", "build", "src/kernels/generated"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.strict],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // A template that holds a message's parts, but lacks the tag `say`, would show "[object Object]".
    files: ["{sheets/read,functions,cli,taskpane/findings}/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-base-to-string": "error" },
  },
  {
    files: ["taskpane/**"],
    plugins: { "react-hooks": hooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions", "process"],
    },
  },
  LAYERS.map(importRule),
);
