import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { independentSet, minimalBoxes, piercingSet, randomBoxes, verify } from "../../dist/index.js";
import { workspace } from "./helly.js";

// A chain a-b-c, and d, which only touches c.
const CHAIN =
  "name,minX,minY,maxX,maxY,score,pin\na,0,0,2,2,1,0\nb,1,0,4,2,5,1\nc,3,0,5,2,1,0\nd,5,0,6,2,1,0\n";
const WEIGHTED = CHAIN.replace("score", "weight");

test.concurrent("solve prints both answers, the gap and how it read the file", async () => {
  const { stdout, ...ending } = await workspace({ "f.csv": CHAIN }).helly("solve f.csv");
  expect(ending).toEqual({ code: 0, stderr: "" });
  expect(stdout).toContain("x from minX to maxX; y from minY to maxY; carried along: name, score, pin");
  expect(stdout).toMatch(/Independent set +3 boxes; optimal.*\nPiercing set +3 points; optimal.*\nGap +0/);
});

test.concurrent("solve gives no gap between weight and points", async () => {
  const { gap, independent, piercing } = await workspace().json("solve -", WEIGHTED);
  expect([gap, independent.weight, piercing.size]).toEqual([null, 6, 3]);
});

test.concurrent.each([
  ["mis-i", "mis-i", "gcc-i"],
  ["dcc", "mis", "dcc"],
])("solve --algorithm %s runs %s and %s", async (name, selecting, piercing) => {
  const result = await workspace().json(`solve --random 2000 --seed 5 --algorithm ${name}`);
  const boxes = randomBoxes(2000, { seed: 5 });
  expect(result.independent.indices).toEqual([...independentSet(boxes, { algorithm: selecting }).indices]);
  expect(result.piercing.points.flat()).toEqual([...piercingSet(boxes, { algorithm: piercing }).points]);
});

test.concurrent.each([
  ["independent --weight score", { indices: [1, 3], weight: 6 }],
  ["independent --weight score --algorithm exact", { indices: [1, 3], optimal: true, algorithm: "exact" }],
  ["independent --closed --fixed 2 --backend js", { indices: [0, 2], backend: "js" }],
  ["independent --fixed pin", { indices: [1, 3] }],
  ["independent --group pin --weight minX", { indices: [1, 3] }],
  ["independent --group-size 4 --weight score", { indices: [1] }],
  ["independent --obstacles wall.json --weight score", { indices: [0, 3] }],
  ["pierce --closed --certificate", { size: 2, lowerBound: 2 }],
  ["deepest --weight minX", { depth: 5, indices: [3] }],
  ["solve --dimensions 1 --time-limit 5 --threads 1", { gap: 0, independent: { indices: [0, 2, 3] } }],
])("%s, which verify accepts with no flags", async (line, expected) => {
  const { json } = workspace({ "f.csv": CHAIN, "wall.json": '[{"x":3,"y":0,"width":1,"height":1}]' });
  expect(await json(`${line} f.csv --output out.json`)).toMatchObject({ version: 1, ...expected });
  expect(await json("verify f.csv out.json")).toMatchObject({ valid: true, problems: [] });
});

test.concurrent("verify finds faults, and refuses a newer format", async () => {
  const { helly, json } = workspace({ "f.csv": CHAIN });
  const result = await json("independent f.csv");
  const wrong = await helly("verify f.csv -", JSON.stringify({ ...result, indices: [0, 1, 3] }));
  expect(wrong).toMatchObject({ code: 1, stdout: expect.stringMatching(/overlap[^]*invalid/) });
  expect((await helly("verify f.csv - --closed", JSON.stringify(result))).code).toBe(1);
  const newer = await helly("verify f.csv -", JSON.stringify({ ...result, version: 2 }));
  expect(newer).toMatchObject({ code: 2, stderr: expect.stringContaining("version 2") });
});

test.concurrent("an empty input has an empty answer", async () => {
  const { json, read } = workspace();
  const { independent, piercing } = await json("solve - --output out.geojson --svg out.svg", "");
  expect([independent.indices, piercing.points, JSON.parse(read("out.geojson")).features]).toEqual([
    [],
    [],
    [],
  ]);
  expect(read("out.svg")).not.toContain("NaN");
});

test.concurrent("generate writes the library's random boxes, in a form that is read back", async () => {
  const { helly, json } = workspace();
  const boxes = randomBoxes(5000, { seed: 3, dimensions: 4 });
  expect((await json("generate 5e3 --seed 3 --dimensions 4")).flat()).toEqual([...boxes]);
  const { stdout } = await helly("generate 5e3 --seed 3 --dimensions 4");
  expect((await json("reduce -", stdout)).indices).toEqual([...minimalBoxes(boxes, { dimensions: 4 })]);
});

test.concurrent("a streamed pipe gives the answer, certificate and rows of the whole input", async () => {
  const boxes = randomBoxes(270_000).map((value) => Math.round(value * 1e5));
  const rows = Array.from({ length: 270_000 }, (_, i) => `${boxes.subarray(4 * i, 4 * i + 4)},row ${i}`);
  const { json, read } = workspace();
  const input = gzipSync(`x1,y1,x2,y2,id\n${rows.join("\n")}`, { level: 1 });
  const { independent, piercing } = await json("solve - --effort 0.01 --certificate --output out.csv", input);
  const options = { effort: 0.01, certificate: true };
  expect(independent.indices).toEqual([...independentSet(boxes, options).indices]);
  expect(piercing.points.flat()).toEqual([...piercingSet(boxes, options).points]);
  expect(piercing.lowerBound).toBeGreaterThanOrEqual(independent.size);
  expect(verify(boxes, { piercing }).problems).toEqual([]);
  expect(independent.stats.boxes).toBe(270_000);
  expect(read("out.csv").trim().split("\n").slice(1)).toEqual(independent.indices.map((i) => rows[i]));
});

test.concurrent("any number of threads keeps the same boxes", async () => {
  const { json } = workspace();
  const kept = [...minimalBoxes(randomBoxes(4_200_001))];
  for (const threads of [1, 2])
    expect((await json(`reduce --random 4200001 --threads ${threads}`)).indices).toEqual(kept);
});

test.concurrent.each([
  ["solve", "give a file"],
  ["solve f.csv --random 5", "not both"],
  ["solve missing.csv", "cannot read missing.csv: no such file"],
  ["solve cut.gz", "cut short"],
  ["solve bad.csv", "bad.csv, line 6, column 3 (minY)"],
  ["solve f.csv --dimensions 9", "from 1 to 8"],
  ["pierce f.csv --weight score", "unknown option"],
  ["solve f.csv --algorithm gcc --time-limit 1", "gcc cannot honour --time-limit"],
  ["independent w.csv --algorithm mis", "pass --unweighted"],
  ["reduce w.csv", "pass --unweighted"],
  ["independent f.csv --fixed 0,1 --effort 2", /0 and 1/],
  ["solve f.csv --output out.xlsx", "must end in"],
  ["solve f.csv --output nowhere/out.csv", "cannot write nowhere/out.csv"],
])("helly %s is a one-line error", async (line, message) => {
  const files = {
    "f.csv": CHAIN,
    "w.csv": WEIGHTED,
    "bad.csv": `${CHAIN}e,0,?,1,1,1,1`,
    "cut.gz": gzipSync(CHAIN).subarray(0, 40),
  };
  const { code, stdout, stderr } = await workspace(files).helly(line);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^helly: .*\n$/);
  expect(stderr).toMatch(message);
});
