import { execFile } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { independentSet, minimalBoxes, piercingSet, randomBoxes } from "../../dist/index.js";
import { CLI, ENV } from "../cli/helly.js";

const root = mkdtempSync(join(tmpdir(), "helly-study-"));
afterAll(() => rmSync(root, { recursive: true }));

/** Runs `helly study` with the flags of a line. The promise carries the process. */
function study(line) {
  let child;
  const ended = new Promise((resolve) => {
    child = execFile(
      process.execPath,
      [CLI, "study", ...line.split(" ")],
      { cwd: root, env: ENV },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, signal: error?.signal, stdout, stderr }),
    );
  });
  return Object.assign(ended, { child });
}

const read = (...path) => readFileSync(join(root, ...path), "utf8");
const journals = (dir) => readdirSync(join(root, dir, "rows")).map((name) => join(root, dir, "rows", name));
const savedRows = (dir) =>
  journals(dir).flatMap((path) => readFileSync(path, "utf8").split("\n").slice(1, -1));

/** The rows of runs.csv, without their times. */
function runs(dir) {
  const [head, ...lines] = read(dir, "runs.csv")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((line) =>
    Object.fromEntries(head.map((name, i) => [name, line[i]]).filter(([name]) => !name.endsWith("_ms"))),
  );
}

/** The same row, from the library on the whole instance. */
function expected({ n, seed, algorithm, problem, dimensions }, extra) {
  const options = { seed: Number(seed), dimensions: Number(dimensions) };
  const boxes = randomBoxes(Number(n), options);
  const solve = problem === "piercing" ? piercingSet : independentSet;
  const { size, stats, upperBound, lowerBound } = solve(boxes, { ...options, algorithm, ...extra });
  const found = { size, kept: minimalBoxes(boxes, options).length, phi: stats.phi, theta: stats.theta };
  const bound = upperBound ?? lowerBound ?? "";
  return Object.fromEntries(Object.entries({ ...found, bound }).map(([name, value]) => [name, `${value}`]));
}

describe("a study", () => {
  const DESIGN = "--sizes 2e4,500 --instances 2,3 --seed 7";
  let whole;
  beforeAll(async () => (whole = await study(`${DESIGN} --threads 2 --output whole`)));

  test("has a row for each run, equal to the library's answer", () => {
    expect(whole).toMatchObject({ code: 0, stderr: "" });
    const instances = ["500 7", "500 8", "500 9", "20000 7", "20000 8"];
    expect(runs("whole").map((row) => `${row.n} ${row.seed} ${row.algorithm}`)).toEqual(
      instances.flatMap((instance) =>
        ["dcc", "gcc", "gcc-i", "mis", "mis-i"].map((name) => `${instance} ${name}`),
      ),
    );
    for (const row of runs("whole")) expect(row).toMatchObject(expected(row));
  });

  test("prints Table 1 and the verdicts, and writes figures and a report that stands alone", () => {
    expect(whole.stdout).toMatch(/paper +87 +53 +48 +46 +41 +1.043\n +deviation +[-+]\d/);
    expect(whole.stdout).toMatch(/GCC_I ≤ 3√n\n +holds from n = 500/);
    const report = read("whole", "report.html");
    for (const name of ["covers", "independent", "ratio", "scaled", "time"]) {
      const svg = read("whole", `${name}.svg`);
      expect(svg).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
      expect(report).toContain(svg);
    }
    expect(report).not.toMatch(/NaN|undefined|<script|src=|href="(?!data:)/);
  });

  test("in shards, run at once or copied together, gives the same report", async () => {
    const shard = (i, dir) => study(`${DESIGN} --threads 1 --shard ${i}/3 --output ${dir}`);
    const [, , apart] = await Promise.all([shard(1, "near"), shard(2, "near"), shard(3, "far")]);
    expect(apart.stdout).toContain("partial: it lacks 20 runs");
    expect(runs("near")).toHaveLength(20);
    cpSync(join(root, "far"), join(root, "near"), { recursive: true });
    expect(savedRows("near")).toHaveLength(25);
    cpSync(journals("far")[0], join(root, "near", "rows", "copied-twice.jsonl"));
    expect((await study(`${DESIGN} --output near`)).stdout).toContain("Made 0 runs");
    expect(runs("near")).toEqual(runs("whole"));
    expect(read("near", "covers.svg")).toBe(read("whole", "covers.svg"));
  });

  test.each([
    ["--seed 8", /--seed 7, not 8/],
    ["--seed 7 --dimensions 3", /--dimensions 2, not 3/],
    ["--seed 7 --backend js", /--backend wasm, not js/],
  ])("refuses to go on with %s, and changes nothing", async (flags, message) => {
    const before = [savedRows("whole"), read("whole", "runs.csv")];
    const { code, stderr } = await study(`--sizes 500 ${flags} --output whole`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect([savedRows("whole"), read("whole", "runs.csv")]).toEqual(before);
  });

  test.each([
    ["newer", (text) => text.replace('"version":1', '"version":2'), /format version 2/],
    ["damaged", (text) => text.replace('"size":', '"size"'), /\.jsonl, line 2: the row is damaged/],
  ])("refuses a %s file", async (dir, change, message) => {
    cpSync(join(root, "whole"), join(root, dir), { recursive: true });
    const [path] = journals(dir);
    writeFileSync(path, change(readFileSync(path, "utf8")));
    const { code, stderr } = await study(`${DESIGN} --output ${dir}`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test.concurrent("a killed study resumes past a torn line, with no row lost or made twice", async () => {
  const line = "--sizes 100,2e5 --instances 2,6 --threads 1 --output killed";
  const first = study(line);
  await vi.waitUntil(() => existsSync(join(root, "killed", "rows")) && savedRows("killed").length > 0, {
    timeout: 60_000,
    interval: 2,
  });
  first.child.kill("SIGKILL");
  expect((await first).signal).toBe("SIGKILL");
  appendFileSync(journals("killed")[0], '{"n":200000,"seed":6,"run":"mis","size":1');
  const before = savedRows("killed");

  expect((await study(line)).stdout).toContain(`found ${before.length} saved already`);
  expect(savedRows("killed")).toEqual(expect.arrayContaining(before));
  expect(savedRows("killed")).toHaveLength(40);
  expect(runs("killed")).toHaveLength(40);
  expect(runs("killed")[38]).toMatchObject(expected(runs("killed")[38]));
});

test.concurrent(
  "auto gives two rows an instance, with bounds that are plotted, and only at one effort",
  async () => {
    const line = "--sizes 300,600 --instances 1 --dimensions 3 --algorithms auto --output auto";
    expect((await study(`${line} --effort 0.1`)).stdout).toMatch(/upper bound +lower bound/);
    expect(runs("auto").map((row) => row.problem)).toEqual([
      "piercing",
      "independent",
      "piercing",
      "independent",
    ]);
    for (const row of runs("auto")) expect(row).toMatchObject(expected(row, { effort: 0.1 }));
    expect(read("auto", "covers.svg")).toContain("lower bound");
    expect(read("auto", "independent.svg")).toContain("upper bound");
    for (const name of ["lp", "gap", "tran"])
      expect(read("auto", "report.html")).toContain(read("auto", `${name}.svg`));
    expect(read("auto", "report.html")).not.toMatch(/NaN|undefined/);
    expect((await study(line)).stderr).toMatch(/--effort 0.1, not 1/);
  },
);

test.concurrent("for intervals the optimum tends to 2√(n/π)", async () => {
  const { stdout } = await study(
    "--dimensions 1 --sizes 2e5 --instances 10 --algorithms mis,gcc-i --output intervals",
  );
  const sizes = (algorithm) =>
    runs("intervals")
      .filter((row) => row.algorithm === algorithm)
      .map((row) => Number(row.size));
  // An independent set as large as a piercing set is optimal.
  expect(sizes("mis")).toEqual(sizes("gcc-i"));
  const mean = sizes("mis").reduce((sum, size) => sum + size) / 10;
  expect(Math.abs(mean / (2 * Math.sqrt(2e5 / Math.PI)) - 1)).toBeLessThan(0.02);
  expect(stdout).toMatch(/2√\(n\/π\).*\n +holds/);
  expect(read("intervals", "independent.svg")).toContain("2√(n/π)");
});

test.concurrent.each([
  ["--sizes 500,abc", /--sizes.*whole number/],
  ["--sizes 1e10", /The most is 4294967295/],
  ["--sizes 5,5", /listed twice/],
  ["--instances 2,3", /2 counts for 12 sizes/],
  ["--algorithms exact", /Choose from/],
  ["--shard 0/4", /from 1 to k/],
  ["--effort 2", /--effort is for auto/],
])("%s is a usage error", async (flags, message) => {
  const { code, stderr } = await study(flags);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(root, "helly-study"))).toBe(false);
});
