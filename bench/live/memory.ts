// The memory of a LiveSet, in a process of its own. It prints the megabytes in use at each checkpoint.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LiveSet } from "helly/live";
import { evenWeights, labels } from "../inputs";
import { boxAt } from "./edits";

/** Of so many replacements, the first are settled one by one, and the rest together. */
const ROUND = 5000;
const ONE_BY_ONE = 50;

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

function megabytes(): number {
  // The first collection only begins to free the memory of typed arrays.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const [count, ...checkpoints] = process.argv.slice(2).map(Number);
const given = { boxes: labels(count), weights: evenWeights(count) };
const live = new LiveSet(given.boxes, { weights: given.weights });
let replaced = 0;
const used = checkpoints.map((edits) => {
  // A replacement is two edits. Every new box brings a group that has not been seen before.
  for (; 2 * replaced < edits; replaced++) {
    live.remove(replaced);
    live.add(boxAt(given, replaced % count), {
      weight: 1 + (replaced % 97),
      group: `group ${replaced}`,
    });
    if ((replaced + 1) % ROUND <= ONE_BY_ONE) live.settle();
  }
  return megabytes();
});
console.log(JSON.stringify({ used, size: live.size }));
