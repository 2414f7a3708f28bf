// Draws docs/figures/search.svg, which follows one small instance through `auto`. Run `npm run build` first.
import { writeFileSync } from "node:fs";
import { independentSet } from "../dist/index.js";

/** The name, the box and the weight of each. docs/bounds.md tells their story. */
const BOXES = [
  ["A", [1, 1, 4.5, 3.5], 4],
  ["B", [3.5, 2.7, 7.5, 6.3], 5],
  ["C", [1, 5.5, 4.5, 8.5], 4],
  ["D", [0, 0, 6.5, 3.8], 2],
  ["E", [9, 0, 14, 2], 3],
  ["F", [13, 0.5, 18, 2.5], 3],
  ["G", [16.5, 1.8, 19, 8.5], 3],
  ["H", [9.8, 6.5, 17.5, 9], 3],
  ["I", [9.3, 1.5, 11.8, 7.5], 3],
];
const boxes = BOXES.map(([, box]) => box);
const weights = BOXES.map(([, , weight]) => weight);
const namesOf = ({ indices }) => Array.from(indices, (box) => BOXES[box][0]).join("");
const first = independentSet(boxes, { weights, effort: 0 });
const best = independentSet(boxes, { weights });
const linear = independentSet(boxes, { weights, certificate: true });

const PANELS = [
  { title: "The boxes and their weights" },
  { title: `First pass: weight ${first.weight}`, selected: namesOf(first) },
  { title: "Index: D contains the heavier A, and goes", gone: "D", selected: namesOf(first) },
  { title: `Swaps: weight ${best.weight}`, gone: "D", selected: namesOf(best) },
  { title: "Reduce: only the ring is open", gone: "BD", selected: "AC" },
  {
    title: `Search: halves give the bound ${linear.upperBound}`,
    gone: "BD",
    selected: "AC",
    half: "EFGHI",
  },
];
const [UNIT, WIDTH, HEIGHT, COLUMNS] = [14, 300, 175, 3];

function drawBox([name, [x0, y0, x1, y1], weight], { gone = "", selected = "", half = "" }) {
  const [x, y, width, height] = [x0, y0, x1 - x0, y1 - y0].map((value) => +(UNIT * value).toFixed(1));
  const opacity = selected.includes(name) ? 0.45 : half.includes(name) ? 0.2 : 0;
  const colour = gone.includes(name) ? "#aaa" : "#222";
  const dashes = gone.includes(name) ? ' stroke-dasharray="3 3"' : "";
  const [textX, textY] = name === "D" ? [x + width - 15, y + 13] : [x + width / 2, y + height / 2 + 4];
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="#0072b2" fill-opacity="${opacity}" stroke="${colour}"${dashes}/>
<text x="${textX}" y="${textY}" text-anchor="middle" fill="${colour}">${name} ${half.includes(name) ? "½" : weight}</text>`;
}

const panels = PANELS.map((panel, i) => {
  const [x, y] = [16 + WIDTH * (i % COLUMNS), 36 + HEIGHT * Math.floor(i / COLUMNS)];
  const drawn = BOXES.map((box) => drawBox(box, panel)).join("\n");
  return `<g transform="translate(${x} ${y})">\n<text y="-12" font-weight="bold">${panel.title}</text>\n${drawn}\n</g>`;
});
const size = `width="${WIDTH * COLUMNS + 10}" height="${(HEIGHT * PANELS.length) / COLUMNS + 4}"`;
writeFileSync(
  "docs/figures/search.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#222">
<rect ${size} fill="white"/>\n${panels.join("\n")}\n</svg>\n`,
);
