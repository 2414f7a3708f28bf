// The code of docs/label-command.md in real MapLibre. It draws with the browser's own fonts, so nothing is fetched.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { zoomLabels } from "../../dist/labels.js";
import { measure } from "../../src/cli/label/text";
import { ROOT, workspace } from "../cli/helly.js";
import { describeInChromium, serve } from "./chromium.js";
import { overlapping } from "./texts.js";

const [, SNIPPET] = /^```js\n(.*?)^```/ms.exec(readFileSync("docs/label-command.md", "utf8"));
const [WIDTH, HEIGHT] = [800, 500];
const PAGE = `<!doctype html><body style="margin: 0"><div id="map" style="width: ${WIDTH}px; height: ${HEIGHT}px"></div>
<script type="module">
  import { Map } from "/maplibre/maplibre-gl.mjs";
  const style = { version: 8, sources: {}, layers: [] };
  const map = new Map({ container: "map", style, center: [7, 50], zoom: 3, fadeDuration: 0, attributionControl: false });
  map.on("error", ({ error }) => reportError(error));
  await map.once("load");
  ${SNIPPET}
  window.map = map;
</script>`;

/** In the page: moves the camera, and returns the places that MapLibre shows, each with the box of its letters. */
async function look(camera) {
  const { map } = window;
  await map.jumpTo(camera).once("idle");
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context.font = "12px Arial";
  const shown = new Map(
    map.queryRenderedFeatures().map(({ properties }) => [`${properties.lon} ${properties.lat}`, properties]),
  );
  return [...shown].map(([key, { name, anchor, lon, lat }]) => {
    const { x, y } = map.project([lon, lat]);
    // On a tilted map, text is smaller the higher up it is. MapLibre's field of view is 2·atan(1/3).
    const { height } = map.getContainer().getBoundingClientRect();
    const scale = 1 + (0.5 * Math.tan((map.getPitch() * Math.PI) / 180) * (y - height / 2)) / (1.5 * height);
    const [across, down] = [anchor.endsWith("left") ? 1 : -1, anchor.startsWith("top") ? 1 : -1];
    const xs = [3, 2 + context.measureText(name).width].map((step) => x + across * step * scale);
    const ys = [1, 12].map((step) => y + down * step * scale);
    return { key, text: name, box: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] };
  });
}

function pixelOf(lon, lat) {
  const north = Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360));
  return { x: (512 * (lon + 180)) / 360, y: 256 * (1 - north / Math.PI) };
}

describeInChromium("the labels of helly label in MapLibre", (open) => {
  it("come in steadily, stay while zooming in, and never overlap", async () => {
    const { cwd, helly, read } = workspace({ "index.html": PAGE });
    await helly("label - --priority population -o towns.geojson", readFileSync("examples/towns.csv"));
    const towns = JSON.parse(read("towns.geojson")).features.map(({ properties }) => properties);
    const places = towns.map(({ name, lon, lat, population }) => ({
      key: `${lon} ${lat}`,
      ...pixelOf(lon, lat),
      width: Math.ceil(12 * measure(name).width),
      height: 15,
      priority: population,
    }));
    const { labels } = zoomLabels(places, { marker: 6, padding: 2 });

    const server = await serve({ "/maplibre/": join(ROOT, "node_modules/maplibre-gl/dist"), "/": cwd });
    onTestFinished(server.close);
    const page = await open(server.origin, { viewport: { width: WIDTH, height: HEIGHT } });
    await page.waitForFunction(() => window.map);
    const layers = await page.evaluate(() => window.map.getLayersOrder().length);
    expect(layers).toBe(new Set(towns.map(({ fromzoom }) => fromzoom)).size);
    const centre = pixelOf(7, 50);
    let before = [];
    for (const zoom of [3.49, 3.99, 4, 4.55, 5.95, 6]) {
      const shown = await page.evaluate(look, { zoom });
      const inView = ({ x, y }) =>
        Math.abs(x - centre.x) * 2 ** zoom < WIDTH / 2 && Math.abs(y - centre.y) * 2 ** zoom < HEIGHT / 2;
      const keysOf = (test) =>
        places.filter((place, i) => inView(place) && test(place, i)).map(({ key }) => key);
      const keys = keysOf((place) => shown.some(({ key }) => key === place.key));
      const allowed = keysOf((_, i) => labels[i].minScale <= 2 ** zoom);
      expect(keys, `at zoom ${zoom}`).toEqual(keysOf((_, i) => towns[i].fromzoom <= zoom));
      expect(keys).toEqual(expect.arrayContaining(keysOf(({ key }) => before.includes(key))));
      expect(keys.length).toBeGreaterThan(0.8 * allowed.length);
      expect(overlapping(shown)).toEqual([]);
      before = keys;
    }
    for (const camera of [{ bearing: 45 }, { bearing: 0, pitch: 60 }]) {
      const shown = await page.evaluate(look, { zoom: 5.5, ...camera });
      expect(shown.length).toBeGreaterThan(50);
      expect(overlapping(shown)).toEqual([]);
    }
    expect(page.errors).toEqual([]);
  });
});
