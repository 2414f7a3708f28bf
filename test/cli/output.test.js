import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { randomBoxes } from "../../dist/index.js";
import { workspace } from "./helly.js";

const HEADER = "Name;x;y;Width;Height;zip\n";
const KEPT = '"=1+1;<b>&";-1,50;0;1;1;007\nKöln;5;5;1;1;-\n';
const TABLE = `${HEADER}${KEPT}both;-9;-9;99;99;1\n`;

test("rows go back as they came, with text that stays text", async () => {
  const { json, read } = workspace({ "f.csv": Buffer.from(TABLE, "latin1") });
  await json("solve f.csv --output out.csv --points points.csv --svg out.svg");
  expect(read("out.csv")).toBe(`\ufeff${HEADER}"'=1+1;<b>&";-1,50;0;1;1;007\nKöln;5;5;1;1;'-\n`);
  expect(read("points.csv")).toMatch(
    /^\ufeffx;y;count;boxes;ids\n.*;2;0 2;"'=1\+1;<b>&\|both"\n.*;2;1 2;Köln\|both\n$/,
  );
  const svg = new DOMParser().parseFromString(read("out.svg"), "image/svg+xml");
  const count = (selector) => svg.querySelectorAll(selector).length;
  expect([".boxes rect", ".selected rect", ".points circle", "b"].map(count)).toEqual([3, 2, 2, 0]);
  expect(svg.querySelector(".names text").textContent).toBe("=1+1;<b>&");
});

test("a table's rows become JSON objects and GeoJSON polygons", async () => {
  const { json, read } = workspace({ "f.csv": TABLE });
  await json("reduce f.csv --output out.json");
  await json("reduce out.json --output out.geojson");
  const row = { Name: "=1+1;<b>&", x: -1.5, y: 0, Width: 1, Height: 1, zip: "007" };
  expect(JSON.parse(read("out.json")).rows[0]).toEqual(row);
  const { geometry, properties } = JSON.parse(read("out.geojson")).features[0];
  expect([geometry.coordinates[0].join(" "), properties]).toEqual([
    "-1.5,0 -0.5,0 -0.5,1 -1.5,1 -1.5,0",
    row,
  ]);
});

test("GeoJSON features come back untouched", async () => {
  const feature =
    '{"type":"Feature","id":9007199254740993,"properties":{"a":[1]},"geometry":{"type":"Point","coordinates":[1,2]}}';
  const { json, read } = workspace({
    f: `{"type":"FeatureCollection","crs":{"name":"local"},"features":[${feature}]}`,
  });
  await json("solve f --output out.geojson --points points.csv");
  expect(read("out.geojson")).toContain(feature);
  expect(JSON.parse(read("out.geojson"))).toMatchObject({
    crs: { name: "local" },
    features: [{}, { geometry: { coordinates: [1, 2] }, properties: { boxes: [0] } }],
  });
  expect(read("points.csv")).toBe("x,y,count,boxes,ids\n1,2,1,0,9007199254740993\n");
});

test.each([false, true])("each point lists all the boxes that it pierces (closed: %s)", async (closed) => {
  const flat = randomBoxes(400, { dimensions: 3 }).map((value) => Math.floor(8 * value));
  const boxes = Array.from({ length: 400 }, (_, i) => [...flat.subarray(6 * i, 6 * i + 6)]);
  const { json, read } = workspace();
  await json(`pierce - -d 3 -a gcc --output out.json${closed ? " --closed" : ""}`, JSON.stringify(boxes));
  const holds = (min, p, max) => (closed || min === max ? min <= p && p <= max : min < p && p < max);
  const { points, pierced } = JSON.parse(read("out.json"));
  const inside = (point) =>
    boxes.flatMap((box, i) => (point.every((p, k) => holds(box[k], p, box[k + 3])) ? [i] : []));
  expect(pierced).toEqual(points.map((point) => ({ point, boxes: inside(point) })));
});

test("lists that would dwarf the input are left out, with a warning", async () => {
  const { helly, read } = workspace();
  const { code, stderr } = await helly("pierce --random 3e5 -a gcc --output out.csv");
  expect([code, stderr]).toEqual([0, expect.stringContaining("written without their boxes")]);
  expect(read("out.csv")).toMatch(/^x,y\n/);
});

test("an input is never overwritten, under any name", async () => {
  const { cwd, helly, shell, read } = workspace({ "f.csv": TABLE });
  symlinkSync("f.csv", join(cwd, "link.csv"));
  const runs = [helly("solve f.csv --svg link.csv"), shell("helly reduce - -o ./f.csv < f.csv")];
  for (const { code, stderr } of await Promise.all(runs))
    expect([code, stderr]).toEqual([2, expect.stringContaining("would overwrite the input")]);
  expect(read("f.csv")).toBe(TABLE);
});

test("a closed pipe ends quietly", async () => {
  const ending = await workspace().shell("helly generate 1e9 | head -n 1");
  expect(ending).toEqual({ code: 0, stdout: "minX,minY,maxX,maxY\n", stderr: "" });
});
