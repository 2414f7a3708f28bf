import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../cli/helly.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const recipesOf = (page) =>
  [...page.matchAll(/^```(js|sh)\n((?:(?!^```).)*)^```\n\n```text\n(.*?)^```/gms)].map((match) => ({
    title: [...page.slice(0, match.index).matchAll(/^##? (.*)/gm)].at(-1)[1],
    language: match[1],
    code: match[2],
    shown: match[3],
  }));
const manual = read("docs/recipes.md") + read("docs/labels.md") + read("docs/live.md");
const recipes = [manual, read("README.md")].flatMap(recipesOf);

test("every recipe shows its output", () => {
  expect(recipesOf(manual)).toHaveLength(manual.match(/^```(js|sh)$/gm).length);
});

test.each(recipes)("$title, in $language", async ({ language, code, shown }) => {
  const { cwd, run, shell } = workspace({ "recipe.mjs": code });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/helly"));
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  const { stdout, ...ending } = await (language === "js"
    ? run(process.execPath, ["recipe.mjs"])
    : shell(code));
  expect(ending).toEqual({ code: 0, stderr: "" });
  // An ellipsis stands for the lines before those shown.
  const tail = shown.replace(/^…\n/, "");
  expect(tail === shown ? stdout : stdout.slice(-tail.length)).toBe(tail);
});
