// helly/plot in Node, where texts cannot be measured. test/browser/charts.test.js judges its pictures.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import widthOf from "string-pixel-width";
import { expect, it } from "vitest";
import { labels } from "../../dist/plot.js";
import { overlapping } from "../browser/texts.js";

const { document } = parseHTML("<html><body></body></html>");
const WORDS = ["Wolverhampton", "Lille", "AMSTERDAM", "Ulm", "São Tomé"];
const items = Array.from({ length: 40 }, (_, i) => ({
  name: `${WORDS[i % 5]} ${i}`,
  x: Math.sin(i * i),
  y: Math.cos(3 * i),
}));
const XY = { x: "x", y: "y", text: "name" };

/** The names that a mark shows, each with the box that it has in Arial. */
function namesOf(mark, options, size = 10) {
  return [...mark.plot({ document, ...options }).querySelectorAll("[aria-label=text] text")].map(
    (element) => {
      const text = element.textContent;
      const [x, y] = element
        .getAttribute("transform")
        .match(/[-\d.]+/g)
        .map(Number);
      const width = widthOf(text, { font: "arial", size });
      const left = x - width * { start: 0, middle: 0.5, end: 1 }[element.getAttribute("text-anchor")];
      return { text, box: [left, y - size / 2, left + width, y + size / 2] };
    },
  );
}

it.each([
  [10, {}, {}],
  [16, { fontSize: 16 }, {}],
  [16, {}, { style: { font: "16px Arial" } }],
  [16, { fontSize: "200%" }, { style: { fontSize: "6pt" } }],
])("leaves room for texts of %d pixels, given %j and %j", (size, own, plot) => {
  const names = namesOf(labels(items, { ...XY, ...own }), { width: 1000, height: 600, ...plot }, size);
  expect(names).toHaveLength(40);
  expect(overlapping(names)).toEqual([]);
});

it("shows the greatest priority where only one name fits, and removes the links of the others", () => {
  const pile = [1, null, 3, 2].map((rank) => ({ x: 0, y: 0, name: `rank ${rank}`, rank }));
  const options = { ...XY, priority: "rank", href: "name", positions: ["top"], leaders: 0, r: 0 };
  const links = labels(pile, options).plot({ document }).querySelectorAll("a");
  expect([...links].map((link) => link.textContent)).toEqual(["rank 3"]);
});

it("keeps names where the previous mark had them, in each facet", () => {
  const options = { ...XY, id: "name", fy: ({ name }) => name.length % 2 };
  const first = labels(items, options);
  const before = namesOf(first).reverse();
  const sorted = (names) => names.toSorted((a, b) => a.text.localeCompare(b.text));
  const again = (previous) => sorted(namesOf(labels(items.toReversed(), { ...options, seed: 5, previous })));
  expect(again(first)).toEqual(sorted(before));
  expect(again(null)).not.toEqual(sorted(before));
});

it("keeps names off every dot of a large crowd, and off the caller's obstacles", () => {
  const crowd = Array.from({ length: 1500 }, (_, i) => [300 + 60 * Math.sin(i * i), 200 + 60 * Math.cos(i)]);
  const wall = [0, 0, 230, 400];
  const text = (_, i) => (i % 100 === 99 ? `n${i}` : null);
  const identity = { x: { type: "identity" }, y: { type: "identity" }, height: 400 };
  const names = namesOf(labels(crowd, { text, obstacles: [wall] }), identity);
  expect(names.length).toBeGreaterThan(10);
  for (const box of [wall, ...crowd.map(([x, y]) => [x - 3, y - 3, x + 3, y + 3])])
    expect(overlapping([{ box }, ...names]).length).toBe(0);
});

it.each([
  [{ clip: true }, {}],
  [{}, { clip: true }],
  [{}, {}],
])("names only the dots in the frame, and cuts no name, given %j and %j", (own, plot) => {
  const mark = labels(items, { ...XY, ...own });
  const options = { x: { domain: [-0.5, 0.5] }, ...plot };
  const inView = items.filter(({ x }) => Math.abs(x) <= 0.5);
  expect(namesOf(mark, options).map(({ text }) => text)).toEqual(inView.map(({ name }) => name));
  expect(mark.plot({ document, ...options }).querySelector("[clip-path]")).toBeNull();
});

it.each([
  [{ dy: -30 }, "top"],
  [{ dx: -8 }, "left"],
  [{ dx: 8, dy: 8 }, "bottom-right"],
])("takes %j as a wish for the side %s", (shift, side) => {
  const dot = [{ x: 0, y: 0, name: "Ulm" }];
  const boxOf = (options) => namesOf(labels(dot, { ...XY, ...options }), { marginRight: 140 })[0].box;
  expect(boxOf(shift)).toEqual(boxOf({ positions: [side] }));
});

it("reads priorities that are strings of numbers", () => {
  const pile = ["9", "", "10", NaN].map((rank) => ({ x: 0, y: 0, name: `rank ${rank}`, rank }));
  const names = namesOf(labels(pile, { ...XY, priority: "rank", positions: ["top"], leaders: 0, r: 0 }));
  expect(names.map(({ text }) => text)).toEqual(["rank 10"]);
});

it("lets a new row give way to an equal one that was there before", () => {
  const [added, old] = ["added", "old"].map((name) => ({ x: 0, y: 0, name }));
  const options = { ...XY, id: "name", positions: ["top"], leaders: 0, r: 0 };
  const previous = labels([old], options);
  namesOf(previous);
  expect(namesOf(labels([added, old], { ...options, previous }))).toMatchObject([{ text: "old" }]);
});

it("names a line whose last value is missing, if such rows are filtered out", () => {
  const rows = [1, 2, null].map((y, x) => ({ x, y, name: "fund" }));
  const ends = { ...XY, z: "name", positions: ["right"], filter: ({ y }) => Number.isFinite(y) };
  expect(namesOf(labels(rows, Plot.selectLast(ends)))).toHaveLength(1);
});

it("takes a radius that comes with its own scale", () => {
  expect(namesOf(labels(items.slice(0, 5), { ...XY, r: { value: () => 5, scale: null } }))).toHaveLength(5);
});

it("draws a leader to every turned text", () => {
  const plot = labels(items.slice(0, 5), { ...XY, rotate: -30 }).plot({ document });
  expect(plot.querySelectorAll("polyline")).toHaveLength(5);
});

it.each([
  [{ previous: { labels: [] } }, /previous must be an earlier mark/],
  [{ priority: "name" }, /place 0 \(id 0\): priority is "Wolverhampton 0"/],
  [{ positions: ["above"] }, /positions of place 0/],
  [{ padding: -1 }, /padding must be/],
])("refuses %j", (options, message) => {
  expect(() => Plot.plot({ document, marks: [labels(items, { ...XY, ...options })] })).toThrow(message);
});
