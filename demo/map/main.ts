import { zoomLabels } from "helly/worker";
import { formatNumber, formatTime } from "../format";
import { element, setText } from "../page/dom";
import { listenForGestures, LOOK_HINT } from "../page/gestures";
import { Atlas } from "./atlas";
import { loadTowns, project, STYLES } from "./towns";

const atlas = new Atlas(element("canvas"));
atlas.fit({ bounds: [...project(-6, 55), ...project(26, 40)], yUp: false });
listenForGestures(atlas);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => atlas.draw());
setText("hint", LOOK_HINT);

try {
  const towns = await loadTowns();
  setText("title", `Labelling ${formatNumber(towns.length)} towns…`);
  const started = performance.now();
  const { labels, backend } = await zoomLabels(towns, { marker: 2 * STYLES[0].radius, padding: 4 });
  const time = formatTime(performance.now() - started);
  atlas.show(towns, labels);
  setText("title", `${formatNumber(towns.length)} towns, labelled in ${time} on ${backend.toUpperCase()}.`);
  setText("detail", "A name never moves, and once shown it stays as you zoom in.");
} catch (error) {
  setText("title", (error as Error).message);
}
