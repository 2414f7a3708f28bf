import { defineConfig } from "vitest/config";

/** The tests that change the state of the library, by `init` or by a mock. Each gets a process of its own. */
const ISOLATED = [
  "test/api/{exact,memory}.test.js",
  "test/core/checked.test.js",
  "test/package/loading.test.js",
  "test/worker/*.test.js",
];

const COMMON = { testTimeout: 120_000, hookTimeout: 180_000, setupFiles: ["test/support/setup.js"] };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...COMMON, name: "isolated", include: ISOLATED } },
      {
        test: {
          ...COMMON,
          // The rest share processes, which saves about a second for each file and keeps the JavaScript core warm.
          name: "shared",
          include: ["test/**/*.test.{js,ts}"],
          exclude: ISOLATED,
          isolate: false,
          // Node loads what is built already as it is.
          server: { deps: { external: [/\/(dist|build)\//] } },
        },
      },
    ],
  },
});
