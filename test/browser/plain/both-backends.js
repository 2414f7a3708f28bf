import * as helly from "../../../dist/index.js";
import { placeLabels, zoomLabels } from "../../../dist/labels.js";
import { answers } from "./answers.js";

/** The answers of the solvers and the labels of some places, on WASM and then on JavaScript. */
export async function onBothBackends() {
  const corners = helly.randomBoxes(60, { seed: 2 });
  const places = Array.from({ length: 120 }, (_, i) => {
    return { x: 600 * corners[2 * i], y: 400 * corners[2 * i + 1], width: 30 + (i % 23), height: 12 };
  });
  const all = [];
  for (const backend of ["wasm", "js"]) {
    const labels = placeLabels(places, { backend, marker: 6, goal: "most", effort: 0.1 }).labels;
    const scales = zoomLabels(places, { backend }).labels.map(({ minScale }) => String(minScale));
    all.push({ ...(await answers(helly, backend)), labels, scales });
  }
  return all;
}
