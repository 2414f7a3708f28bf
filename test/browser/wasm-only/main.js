// Calls each entry on both back ends, and shows the size of each answer or the code of its error.
import * as helly from "helly";
import * as labels from "helly/labels";
import * as light from "helly/labels/light";
import { LiveSet } from "helly/live";
import * as worker from "helly/worker";

const boxes = [0, 0, 2, 2, 1, 1, 3, 3];
const places = [{ x: 0, y: 0, width: 9, height: 9 }];
const CALLS = {
  main: (backend) => helly.independentSet(boxes, { backend }).size,
  most: (backend) => labels.placeLabels(places, { backend, goal: "most" }).labels.length,
  light: (backend) => light.placeLabels(places, { backend }).labels.length,
  live: (backend) => new LiveSet(boxes, { backend }).size,
  worker: async (backend) => (await worker.independentSet(boxes, { backend })).size,
};

async function report() {
  const found = {};
  const codeOf = (error) => (error instanceof helly.HellyError ? error.code : String(error));
  for (const [name, call] of Object.entries(CALLS))
    found[name] = await Promise.all(
      ["auto", "js"].map((backend) => Promise.resolve(backend).then(call).catch(codeOf)),
    );
  return JSON.stringify(found);
}

report().then((text) =>
  globalThis.document ? (document.querySelector("output").textContent = text) : console.log(text),
);
