// The linter holds the layout. A misconfigured resolver would let every import pass, so the rules are made to fire.
import { readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

test.each([
  ["src/errors.ts", 'export type { Options } from "./index";', "no-cycle"],
  ["src/errors.ts", 'export type * from "./backend/source";', "no-restricted-paths"],
  ["src/solve/both.ts", 'export * from "../api/random";', "no-restricted-paths"],
  ["src/verify/join.ts", 'export * from "../support/geometry";', "no-restricted-paths"],
  ["src/verify/join.ts", 'export * from "../solve/both";', "no-restricted-paths"],
  ["src/cli/support/exit.ts", 'export * from "../study/format";', "no-restricted-paths"],
  ["src/cli/study/format.ts", 'export * from "../boxes/totals";', "no-restricted-paths"],
  ["src/cli/study/design.ts", 'import type { Study } from "./journal";\nexport type S = Study;', "no-cycle"],
  ["src/cli/study/format.ts", 'await import("./study");', "no-cycle"],
  ["src/index.ts", 'export { EXIT } from "./cli/support/exit";', "no-restricted-paths"],
  ["demo/format.ts", 'export type { Flags } from "../src/cli/support/flags";', "no-restricted-paths"],
  ["bench/run.mjs", 'await import("../src/cli/support/exit.ts");', "no-restricted-paths"],
])("%s may not have %j", async (filePath, line, rule) => {
  // Looking for circles parses every file within reach, so only the rule in question runs.
  const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId === `import-x/${rule}` });
  const [{ messages }] = await eslint.lintText(`${readFileSync(filePath, "utf8")}${line}\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([`import-x/${rule}`]);
});
