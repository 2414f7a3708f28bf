// What each release offered and stored still works. To hold another release, add a folder named for its commit, with:
//   surface.json        its exports by entry, result fields by function, and flags by command
//   NAME.COMMAND.json   results that it wrote for NAME.csv
//   study/rows/         the rows of a study in two dimensions, with the default seed and effort
// Never change these files: they stand for the ones that users have.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { ROOT, workspace } from "../cli/helly.js";

const HERE = join(ROOT, "test/release");
const RELEASES = readdirSync(HERE).filter((name) => !name.includes("."));

function load(entry) {
  const { node, default: plain } = manifest.exports[entry].import;
  return import(join(ROOT, node ?? plain));
}

const helps = {};
const helpOf = (command) => (helps[command] ??= workspace().helly(`${command} --help`));

describe.each(RELEASES)("release %s", (release) => {
  const folder = join(HERE, release);
  const { exports, results, flags } = JSON.parse(readFileSync(join(folder, "surface.json"), "utf8"));
  const resultFiles = readdirSync(folder).filter((name) => /\..+\.json$/.test(name));

  function copy() {
    const space = workspace();
    cpSync(folder, space.cwd, { recursive: true });
    return space;
  }

  test.each(Object.entries(exports))(
    "the entry %s keeps its exports and result fields",
    async (entry, names) => {
      const module = await load(entry);
      for (const name of names) expect(module[name], name).toBeTypeOf("function");
      for (const name of names.filter((name) => name in results)) {
        const result = await module[name]([0, 0, 2, 2, 1, 1, 3, 3]);
        for (const field of results[name]) expect(result, name).toHaveProperty(field, expect.anything());
      }
    },
  );

  test.each(Object.entries(flags))("helly %s keeps its flags", async (command, names) => {
    const { stdout } = await helpOf(command);
    const offered = stdout.match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
    expect(offered).toEqual(expect.arrayContaining(names));
  });

  test.each(resultFiles)("verify accepts %s", async (name) => {
    const { json } = copy();
    expect(await json(`verify ${name.split(".")[0]}.csv ${name}`)).toMatchObject({ valid: true });
  });

  test("stats.timeMs keeps every phase of its results, even where the input needs none of them", async () => {
    const phasesIn = (result) => Object.keys((result.independent ?? result).stats.timeMs);
    const phases = resultFiles.flatMap((name) =>
      phasesIn(JSON.parse(readFileSync(join(folder, name), "utf8"))),
    );
    const result = await workspace().json("solve --random 1");
    for (const each of [result.independent, result.piercing])
      expect(phasesIn(each)).toEqual(expect.arrayContaining(phases));
  });

  test("its study opens under another version, is reported whole, and grows", async () => {
    const { cwd, helly, read } = copy();
    // The package may still have the release's version number, so the copy is given an older one.
    const stored = readdirSync(join(folder, "study/rows")).flatMap((name) => {
      const text = read(`study/rows/${name}`).replace(/"helly":"[^"]*"/, '"helly":"0.0.1"');
      writeFileSync(join(cwd, "study/rows", name), text);
      return text.trimEnd().split("\n").slice(1).map(JSON.parse);
    });
    const sizes = [...new Set(stored.map(({ n }) => n))];
    const instances = new Set(stored.map(({ seed }) => seed)).size;
    const study = (more) =>
      helly(`study --sizes ${[...sizes, ...more]} --instances ${instances} -a all -o study`);
    const reported = () =>
      Papa.parse(read("study/runs.csv"), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
    const old = stored.map(({ run, timeMs, sieveMs, ...rest }) =>
      expect.objectContaining({
        ...rest,
        algorithm: run.replace(/^auto-.*/, "auto"),
        time_ms: timeMs,
        sieve_ms: sieveMs,
        helly: "0.0.1",
      }),
    );

    const opened = await study([]);
    expect(opened.stdout).toContain(`Made 0 runs; found ${stored.length} saved already`);
    expect(reported()).toEqual(expect.arrayContaining(old));
    expect(opened.stdout + read("study/report.html")).not.toContain("mix versions");

    const grown = await study([123]);
    const made = reported().filter(({ helly }) => helly === manifest.version);
    expect(made.map(({ n }) => n)).toEqual(Array(stored.length / sizes.length).fill(123));
    expect(reported()).toEqual(expect.arrayContaining(old));
    const warning = `mix versions of helly: 0.0.1 made ${stored.length} runs, ${manifest.version} made ${made.length} runs`;
    for (const text of [grown.stdout, read("study/report.html")]) expect(text).toContain(warning);

    // Old and new rows can share a mean only while a seed gives the same instance.
    const { randomBoxes, minimalBoxes } = await load(".");
    for (const { n, seed, kept } of stored) expect(minimalBoxes(randomBoxes(n, { seed }))).toHaveLength(kept);
  });
});
