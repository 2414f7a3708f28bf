import { expect, test } from "vitest";
import { deepestPoint, independentSet, minimalBoxes, piercingSet, randomBoxes } from "../../dist/index.js";
import { workspace } from "./helly.js";

// Three images, whose rows are interleaved.
const FLAT = randomBoxes(90, { seed: 4 });
const BOXES = Array.from({ length: 90 }, (_, i) => [...FLAT.subarray(4 * i, 4 * i + 4)]);
const SCORES = BOXES.map((_, i) => ((i * 7) % 10) - 1);
const TABLE = `image,x1,y1,x2,y2,score\n${BOXES.map((box, i) => `${"abc"[i % 3]},${box},${SCORES[i]}`).join("\n")}`;
const of = (list, part) => list.filter((_, i) => i % 3 === part);
const each = (solve) => [0, 1, 2].map((part) => solve(of(BOXES, part), of(SCORES, part)));
const whole = (lists) =>
  lists.flatMap((list, part) => [...list].map((i) => 3 * i + part)).sort((a, b) => a - b);
const sum = (results, field) => results.reduce((total, result) => total + result[field], 0);

test.concurrent.each([
  [
    "independent --certificate",
    (boxes, weights) => independentSet(boxes, { weights, certificate: true }),
    "weight",
  ],
  [
    "independent -a priority",
    (boxes, weights) => independentSet(boxes, { weights, algorithm: "priority" }),
    "weight",
  ],
  ["deepest", (boxes, weights) => deepestPoint(boxes, { weights }), "depth"],
])("%s --by is each part solved alone", async (line, solve, total) => {
  const { json } = workspace({ "f.csv": TABLE });
  const results = each(solve);
  const result = await json(`${line} f.csv --by image --weight score -o r.json`);
  expect(result).toMatchObject({
    indices: whole(results.map(({ indices }) => indices)),
    [total]: sum(results, total),
  });
  expect(await json("verify f.csv r.json")).toMatchObject({ problems: [] });
});

test.concurrent("reduce drops a box only for one of its own part", async () => {
  const { indices } = await workspace().json("reduce - --by image", TABLE);
  expect(indices).toEqual(whole(each((boxes) => minimalBoxes(boxes))));
});

test.concurrent.each(["", " -t 5", " -a exact"])(
  "each point is marked with its part, and lists its boxes alone%s",
  async (flags) => {
    const { json, read } = workspace({ "f.csv": TABLE });
    const { size, pointParts } = await json(`pierce f.csv --by image -o p.csv${flags}`);
    expect(size).toBe(
      sum(
        each((boxes) => piercingSet(boxes)),
        "size",
      ),
    );
    const [header, ...rows] = read("p.csv")
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    expect(header).toEqual(["x", "y", "image", "count", "boxes"]);
    rows.forEach(([x, y, image, , boxes], point) => {
      const holds = ([a, b, c, d], i) => "abc"[i % 3] === image && a < +x && +x < c && b < +y && +y < d;
      expect([{ image }, boxes]).toEqual([
        pointParts[point],
        [...BOXES.keys()].filter((i) => holds(BOXES[i], i)).join(" "),
      ]);
    });
  },
);

test.concurrent("verify finds faults within parts and in the totals", async () => {
  const { helly, json } = workspace({ "f.csv": TABLE });
  const good = await json("solve f.csv --by image --certificate");
  const problems = async (name, change) =>
    JSON.parse(
      (
        await helly(
          "verify f.csv - --json",
          JSON.stringify({ ...good, [name]: { ...good[name], ...change } }),
        )
      ).stdout,
    ).problems.join("\n");
  expect(await problems("independent", {})).toBe("");
  expect(await problems("independent", { indices: of([...BOXES.keys()], 1) })).toMatch(
    /in image "b": boxes \d+ and \d+ overlap/,
  );
  expect(await problems("independent", { upperBound: 1 })).toContain("but the parts add up to");
  expect(
    await problems("piercing", { pointParts: good.piercing.pointParts.map(() => ({ image: "a" })) }),
  ).toMatch(/in image "b": box 1 is pierced by none/);
});

test.concurrent(
  "fixed boxes are numbered over the whole file, and obstacles keep to their chromosome",
  async () => {
    const { helly, json } = workspace({
      "f.bed": "chr1\t0\t9\nchr2\t0\t9\nchr2\t5\t7\n",
      "o.bed": "chr2\t0\t2\n",
      "all.csv": "start,end\n0,1\n",
    });
    expect((await json("independent f.bed --obstacles o.bed -o r.json")).indices).toEqual([0, 2]);
    expect(await json("verify f.bed r.json")).toMatchObject({ problems: [] });
    expect((await json("independent f.bed --obstacles all.csv")).indices).toEqual([2]);
    expect((await helly("independent f.bed --fixed 1,2")).stderr).toContain("boxes 1 and 2 overlap");
  },
);

test.concurrent("a stored result that took all chromosomes together is still accepted", async () => {
  const stored = {
    version: 1,
    command: "pierce",
    dimensions: 1,
    input: { boxes: 2 },
    points: [[5]],
    size: 1,
  };
  const { json } = workspace({ "f.csv": "chrom,start,end\nchr1,0,9\nchr2,0,9\n" });
  expect(await json("verify f.csv -", JSON.stringify(stored))).toMatchObject({ valid: true });
});

test.concurrent.each([
  ["09:00,10:30\n10:00,11:00", "10:15:00"],
  [
    "2024-03-31T01:00+01:00,2024-03-31T04:00+02:00\n2024-03-31T01:00Z,2024-03-31T05:00Z",
    "2024-03-31T02:30:00+01:00",
  ],
  ["1969-12-31 23:59:59.000001,1969-12-31 23:59:59.000002", "1969-12-31T23:59:59.0000015"],
])("the point of %j is written as a time, in any time zone", async (rows, time) => {
  const { shell, json, read } = workspace({ "f.csv": `start,end\n${rows}` });
  const { stdout } = await shell(
    "TZ=Pacific/Chatham helly deepest f.csv; TZ=America/Lima helly solve f.csv -o r.json --points p.csv",
  );
  expect(stdout).toContain(`(${time}) pierces`);
  expect([JSON.parse(read("r.json")).piercing.points, read("p.csv")]).toEqual([
    [[time]],
    expect.stringContaining(`\n${time},`),
  ]);
  expect(await json("verify f.csv r.json")).toMatchObject({ problems: [] });
});

test.concurrent("priority takes a box that contains others, however long the input", async () => {
  const boxes = randomBoxes(270_000);
  const result = await workspace().json("solve --random 270000 -a priority --effort 0");
  expect(result.independent).toMatchObject({
    indices: [...independentSet(boxes, { algorithm: "priority" }).indices],
    upperBound: null,
  });
});

test.concurrent.each(["", " --certificate", " --certificate --closed --group-size 2"])(
  "in solve%s, neither bound is weaker than the other answer",
  async (flags) => {
    const { json } = workspace();
    const { independent, piercing } = await json(`solve --random 3000 --effort 0 -o r.json${flags}`);
    expect(independent.upperBound).toBeLessThanOrEqual(piercing.size);
    expect(piercing.lowerBound).toBeGreaterThanOrEqual(independent.size);
    expect(await json("verify --random 3000 r.json")).toMatchObject({ problems: [] });
  },
);
