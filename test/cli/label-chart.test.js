// `helly label` with --size, --leaders and --gap.
import { readFileSync } from "node:fs";
import { DOMParser } from "linkedom";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { overlap } from "../support/brute.js";
import { ROOT, workspace } from "./helly.js";

const CHART = "name,x,y\nA,1000,50\nB,20000,70\nC,60000,82\nD,120000,79\n";
const boxOf = ({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY];

/** Runs `helly label` for JSON and for a picture, whose elements `all` finds. */
async function draw(input, flags) {
  const { helly, read } = workspace();
  const { stdout, stderr } = await helly(`label - --json --svg f.svg ${flags}`, input);
  const svg = new DOMParser().parseFromString(read("f.svg"), "image/svg+xml").documentElement;
  const [left, top] = svg.getAttribute("viewBox").split(" ").map(Number);
  const size = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const all = (selector) => [...svg.querySelectorAll(selector)];
  return { ...JSON.parse(stdout), stderr, size, all, left, top };
}

test.concurrent("each axis of a chart fills the picture, and its scale tells the truth", async () => {
  const { labels, stderr, size, all, left, top } = await draw(CHART, "--coordinates y-up --size 600x400");
  const [a, b, c, d] = labels;
  expect([stderr, size]).toEqual(["", [600, 400]]);
  expect(d.pixelX - a.pixelX).toBeGreaterThan(420);
  expect(a.pixelY - c.pixelY).toBeGreaterThan(280);
  const tick = (text, axis) =>
    Number(
      all(".notes text")
        .find((each) => each.textContent === text)
        .getAttribute(axis),
    );
  expect(tick("60,000", "x") - left).toBeCloseTo(c.pixelX, 0);
  expect(tick("70", "y") - top).toBeCloseTo(b.pixelY, 0);
  expect(all("circle").map((dot) => dot.getAttribute("cx") - left)).toEqual(
    labels.map(({ pixelX }) => expect.closeTo(pixelX, 0)),
  );
});

test.concurrent("a chart without --size, or without --coordinates, gets a warning", async () => {
  expect((await draw(CHART, "--coordinates y-up")).stderr).toContain("--size WxH");
  expect((await draw(CHART, "--size 600x400")).stderr).toContain("--coordinates y-up");
  expect((await draw("name,x,y\nA,10,50\nB,40,80\n", "--zoom 2")).stderr).toContain("y-up and --size");
});

test.concurrent.each([
  ["1990", "2020", "1990"],
  ["2024-01-01", "2024-12-01", "2024-01"],
  ["03/07/2024", "03/14/2024", "2024-03-07"],
  ["09:00+02:00", "17:00+02:00", "09:00"],
])("on an axis from %s to %s, the first place is at the tick %s", async (from, to, text) => {
  const input = `name,x,y\nA,${from},3000000\nB,${to},3900000\n`;
  const { labels, all, left } = await draw(input, "--coordinates y-up --size 800x400");
  const tick = all(".notes text").find((each) => each.textContent === text);
  expect(tick.getAttribute("x") - left).toBeCloseTo(labels[0].pixelX, 0);
  expect(String(labels[0].row.x)).toBe(from);
  // "3,000,000" is 45 pixels wide, and the title of its axis needs 20 more.
  expect(-left).toBeGreaterThan(6 + 45 + 20);
});

test.concurrent("a chart of one point has it in the middle", async () => {
  const [{ pixelX, pixelY }] = (await draw("name,x,y\nA,0,5\n", "--size 600x400")).labels;
  expect([pixelX, pixelY]).toEqual([expect.closeTo(322), expect.closeTo(185)]);
});

test.concurrent("a map keeps its shape in a picture of any size", async () => {
  const { labels, size } = await draw("name,lon,lat\nA,179.5,-0.5\nB,-179.5,0.5\n", "--size 900x300");
  const [a, b] = labels;
  expect(size).toEqual([900, 300]);
  expect(b.pixelX - a.pixelX).toBeGreaterThan(200);
  expect(b.pixelX - a.pixelX).toBeCloseTo(a.pixelY - b.pixelY, 1);
});

test.concurrent.each(["--zoom 0", ""])("--gap moves a text away from its dot, with %j", async (zoom) => {
  const line = `label - --positions right --gap 5 ${zoom}`.trim();
  expect((await workspace().json(line, "name,x,y\nA,0,0\n")).labels[0].minX).toBe(3 + 5);
});

const CROWD = `name,x,y\n${Array.from({ length: 12 }, (_, i) => `Gene ${i},${195 + 10 * (i % 4)},${140 + 11 * (i >> 2)}\n`).join("")}`;
const CROWDED = "--zoom 0 --bounds 0,0,400,300 --markers always --leaders 100";

test.concurrent(
  "leaders show a whole crowd, and are the same in the picture and in each kind of file",
  async () => {
    const { labels, all } = await draw(CROWD, CROWDED);
    expect(labels).toHaveLength(12);
    expect(labels.filter((a) => labels.some((b) => a !== b && overlap(boxOf(a), boxOf(b), false)))).toEqual(
      [],
    );
    const leadersOf = (rows) => rows.map((row) => [row.leaderX1, row.leaderY1, row.leaderX2, row.leaderY2]);
    const leaders = leadersOf(labels);
    const drawn = all(".leaders path").map((path) => path.getAttribute("d").slice(1).split(" ").map(Number));
    expect(drawn.length).toBeGreaterThan(3);
    // The frame starts 5 pixels before the bounds.
    expect(drawn).toEqual(
      leaders.filter(([x]) => x !== null).map((line) => line.map((value) => expect.closeTo(value + 5, 0))),
    );

    const { helly, read } = workspace({ CROWD });
    const { stdout } = await helly(`label CROWD ${CROWDED}`);
    expect(leadersOf(Papa.parse(stdout.trim(), { header: true, dynamicTyping: true }).data)).toEqual(leaders);
    await helly(`label CROWD ${CROWDED} -o f.geojson`);
    expect(leadersOf(JSON.parse(read("f.geojson")).features.map(({ properties }) => properties))).toEqual(
      leaders,
    );
  },
);

test.concurrent("the commands of the manual run", async () => {
  const page = readFileSync("docs/label-command.md", "utf8");
  const commands = page
    .match(/(?<=^npx )helly .*/gm)
    .map((line) => line.replace("examples/", `${ROOT}examples/`));
  const { shell, list } = workspace();
  expect(await shell(commands.join("\n"))).toMatchObject({ code: 0, stderr: "" });
  expect(list()).toEqual(["alps.svg", "chart.svg", "map.svg", "towns.geojson"]);
});

test.concurrent.each([
  ["2024-03-01T00:30+02:00", "2024-03-01,0,2024-03-02,9", "1 of 1 place in bounds"],
  ["2024-03-01T00:30+02:00", "2024-03-01T00:00Z,0,2024-03-02,9", "0 of 0 places in bounds"],
  ["2024-03-01", "2020,0,2025,9", "x must be dates"],
  ["2024-03-01", "09:00,0,10:00,9", "x must be dates"],
  ["2024", "2020-01-01,0,2025-01-01,9", "x must be numbers"],
])("a place at %s with --bounds %s gives %j", async (x, bounds, text) => {
  const { stderr } = await workspace().helly(
    `label - --size 400x300 --bounds ${bounds}`,
    `name,x,y\nA,${x},5\n`,
  );
  expect(stderr).toContain(text);
});
