import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import ts from "typescript-eslint";

const ROOT = fileURLToPath(new URL(".", import.meta.url));
const EXTENSIONS = [".ts", ".js", ".mjs", ".cjs"];

export default ts.config(
  { ignores: ["**/build", "**/dist"] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["{src,assembly,bench,demo}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": EXTENSIONS,
      "import-x/ignore": ["/(build|dist)/"],
      "import-x/resolver-next": [
        createNodeResolver({ extensions: EXTENSIONS, tsconfig: { configFile: `${ROOT}tsconfig.json` } }),
      ],
    },
    rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
  },
  {
    ignores: ["src/cli/**", "test/**"],
    rules: {
      "import-x/no-restricted-paths": [
        "error",
        {
          basePath: ROOT,
          zones: [{ target: ".", from: "src/cli", message: "Nothing imports the command line." }],
        },
      ],
    },
  },
);
