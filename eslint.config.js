import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import ts from "typescript-eslint";

const ROOT = fileURLToPath(new URL(".", import.meta.url));
const EXTENSIONS = [".ts", ".js", ".mjs", ".cjs"];

/**
 * The layers of a folder, lowest first. Each name may import those in the layers below it, and no other.
 * One that is not listed counts as the lowest of all.
 */
const LAYERS = {
  src: [
    ["errors.ts", "types.ts"],
    ["support"],
    ["input"],
    ["backend", "verify"],
    ["solve"],
    ["api"],
    ["index.ts", "exact", "labels", "live"],
    ["charts"],
    ["worker", "io", "plot", "chartjs"],
    ["cli"],
  ],
  "src/cli": [["support"], ["boxes", "label", "study"], ["verify"], ["main.ts", "worker.ts"]],
};

function zonesOf([folder, layers]) {
  const names = readdirSync(ROOT + folder);
  const layerOf = (name) => layers.findIndex((layer) => layer.includes(name));
  return names.flatMap((name) =>
    names
      .filter((other) => other !== name && layerOf(other) >= layerOf(name))
      .map((other) => ({
        target: `${folder}/${name}`,
        from: `${folder}/${other}`,
        message: `${other} is not below ${name}.`,
      })),
  );
}

const ZONES = [
  ...Object.entries(LAYERS).flatMap(zonesOf),
  {
    target: ["assembly", "bench", "demo", "scripts"],
    from: "src/cli",
    message: "Nothing imports the command line.",
  },
  {
    target: "src/verify",
    from: "src/support/geometry.ts",
    message: "verify shares no logic with the solvers.",
  },
];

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
    ignores: ["test/**"],
    rules: { "import-x/no-restricted-paths": ["error", { basePath: ROOT, zones: ZONES }] },
  },
);
