import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { afterAll, beforeAll, expect, it } from "vitest";
import * as helly from "../../dist/index.js";
import { run } from "../package/project.js";
import { describeInChromium, serve } from "./chromium.js";
import { boxesOf, overlapping, recordTexts } from "./texts.js";

const poll = (read) => expect.poll(read, { timeout: 60_000 });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const sizes = async (page) => (await page.locator(".value strong").allTextContents()).join(" ");
const picture = (page) => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());

/** Waits for the input whose title matches to be solved. */
async function solved(page, title) {
  await poll(() => page.textContent("#title")).toMatch(title);
  await poll(() => page.textContent("#status")).toBe("Done.");
}

async function generate(page, count) {
  await page.getByLabel("Shape").selectOption("paper");
  await page.getByLabel("Count").fill(String(count));
  await page.getByLabel("Count").press("Enter");
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("canvas", "drop", { dataTransfer });
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download result")]);
  const path = await file.path();
  return { path, result: JSON.parse(readFileSync(path, "utf8")) };
}

describeInChromium("the playground, built to static files", (open) => {
  let outDir, server;
  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), "helly-"));
    await build({ root: "demo", logLevel: "error", build: { outDir } });
    server = await serve({ "/some/folder/": outDir });
  });
  afterAll(() => {
    server?.close();
    rmSync(outDir, { recursive: true, force: true });
  });

  async function start(options) {
    const page = await open(`${server.origin}/some/folder/`, options);
    await solved(page, /Random/);
    return page;
  }

  it("generates, solves with the chosen algorithms, races and downloads", async () => {
    const page = await start();
    expect(await page.textContent("#independent .bound")).toMatch(/at most \d|proved optimal/);
    await page.getByLabel("Independent set algorithm").selectOption("mis");
    await page.getByLabel("Piercing algorithm").selectOption("dcc");
    await generate(page, 3000);
    await solved(page, /3,000 boxes/);

    const boxes = helly.randomBoxes(3000);
    const independent = helly.independentSet(boxes, { algorithm: "mis" });
    const piercing = helly.piercingSet(boxes, { algorithm: "dcc" });
    expect(await sizes(page)).toBe(`${independent.size} ${piercing.size} ${helly.deepestPoint(boxes).depth}`);
    expect(await page.textContent("#piercing .time")).toMatch(/\d m?s on WASM/);

    const { result } = await download(page);
    expect(result.independent.indices).toEqual([...independent.indices]);
    expect(helly.verify(boxes, result)).toEqual({ valid: true, problems: [] });

    await press(page, "Race JS against WASM");
    await poll(() => page.textContent("#verdict")).toMatch(/The answers are identical/);
    expect(await page.textContent("#js-time")).toMatch(/\d m?s/);
    expect(page.errors).toEqual([]);
  });

  it("answers during a run on two million boxes, cancels it, and races on a part", async () => {
    const page = await start();
    await generate(page, 2_000_000);
    await poll(() => page.textContent("#status")).toMatch(/Independent set: /);
    const before = await picture(page);
    await press(page, "Zoom in");
    await poll(() => picture(page)).not.toBe(before);
    await press(page, "Cancel");
    await poll(() => page.textContent("#status")).toBe("Cancelled.");
    expect(await page.textContent("#deepest .value strong")).toBe("–");
    await press(page, "Race JS against WASM");
    await poll(() => page.textContent("#verdict")).toMatch(/on the first [\d,]+ boxes.*identical/);
    await generate(page, 10);
    await solved(page, /10 boxes/);
  });

  it("draws by mouse and by keyboard, and undoes", async () => {
    const page = await start();
    await press(page, "Clear");
    await solved(page, /0 boxes/);
    const { x, y } = await page.locator("canvas").boundingBox();
    for (const offset of [60, 90]) {
      await page.mouse.move(x + offset, y + offset);
      await page.mouse.down();
      await page.mouse.move(x + offset + 50, y + offset + 50, { steps: 2 });
      await page.mouse.up();
    }
    await solved(page, /2 boxes/);
    expect(await sizes(page)).toBe("1 1 2");
    for (const key of ["Enter", "ArrowRight", "ArrowDown", "Enter"]) await page.press("canvas", key);
    await solved(page, /3 boxes/);
    expect(await sizes(page)).toBe("2 2 2");
    await press(page, "Undo");
    await solved(page, /2 boxes/);
  });

  it("reads a dropped file, and keeps it when the next is bad", async () => {
    const page = await start();
    await drop(page, "<b>mine.csv", "name;x;y;width;height\na;0;0;2;1\nb;1,5;0;2;1\nc;3;0;2;1\n");
    await solved(page, /<b>mine.csv: 3 boxes/);
    expect(await sizes(page)).toBe("2 2 2");
    await drop(page, "bad.csv", "minX,minY,maxX,maxY\n0,0,1,1\n0,0,oops,1\n");
    expect(await page.getByRole("alert").textContent()).toMatch(/bad\.csv.*3.*oops/);
    expect(await sizes(page)).toBe("2 2 2");
  });

  it("opens a gzipped file, and reads it again once its columns are named", async () => {
    const page = await start();
    const buffer = gzipSync("5,5,1,1\n7,7,1,1\n");
    await page.setInputFiles("#file", { name: "sizes.csv.gz", mimeType: "application/gzip", buffer });
    expect(await page.getByRole("alert").textContent()).toMatch(/--columns/);
    await page.getByLabel("Columns").fill("x,y,width,height");
    await page.getByLabel("Columns").press("Enter");
    await solved(page, /2 boxes/);
    expect(await sizes(page)).toBe("2 2 1");
  });

  it("labels the example at phone width, one label to a town, and credits it", async () => {
    const page = await start({ viewport: { width: 340, height: 700 }, hasTouch: true, isMobile: true });
    await page.getByLabel("Effort").selectOption("0");
    await press(page, "Label example");
    await solved(page, /Alps/);
    expect(await page.getByRole("link", { name: "GeoNames" }).isVisible()).toBe(true);
    // At this width, the dark ink of text shows only if the example opens close enough to be read.
    const inked = (canvas) =>
      new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      ).filter((pixel) => pixel >>> 24 > 200 && (pixel >>> 16) % 256 < 80).length;
    await poll(() => page.locator("canvas").evaluate(inked)).toBeGreaterThan(300);
    const { path, result } = await download(page);
    const { indices } = result.independent;
    const verdict = await run(
      ".",
      process.execPath,
      "dist/cli.js",
      "verify",
      "examples/alps.csv",
      path,
      "--json",
    );
    expect(JSON.parse(verdict).problems).toEqual([]);
    expect(indices.length).toBeGreaterThan(100);
    expect(new Set(indices.map((index) => index >> 2)).size).toBe(indices.length);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(340);
  });

  it("maps real towns, whose names stay apart and stay shown while it zooms in", async () => {
    const page = await start();
    await page.addInitScript(recordTexts);
    await page.getByRole("link", { name: "Map" }).click();
    await poll(() => page.textContent("#title")).toMatch(/^1\d\d,\d{3} towns, labelled/);
    expect(await page.getByRole("link", { name: "GeoNames" }).isVisible()).toBe(true);
    const frames = await page.evaluate(async () => {
      const canvas = document.querySelector("canvas");
      const { x, y, width, height } = canvas.getBoundingClientRect();
      const frames = [];
      for (let frame = 0; frame < 30; frame++) {
        const about = { clientX: x + width / 2, clientY: y + height / 2 };
        canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: -10, ...about }));
        await new Promise(requestAnimationFrame);
        frames.push(window.texts);
      }
      return frames;
    });
    expect(frames[0].map(({ text }) => text)).toEqual(expect.arrayContaining(["London", "Paris", "Rome"]));
    expect(frames.at(-1)).not.toEqual(frames[0]);
    frames.forEach((texts, frame) => {
      expect(overlapping(texts)).toEqual([]);
      const next = new Set((frames[frame + 1] ?? texts).map(({ text }) => text));
      const inside = texts.filter(({ box: [x, y] }) => x > 50 && x < 1000 && y > 50 && y < 500);
      expect(inside.filter(({ text }) => !next.has(text))).toEqual([]);
    });
    expect(page.errors).toEqual([]);
  });

  it.each([1280, 360])(
    "keeps a chart's names apart and steady while a dot is dragged, %d wide",
    async (width) => {
      const page = await open(`${server.origin}/some/folder/chart.html`, {
        viewport: { width, height: 720 },
      });
      await poll(() => page.textContent("#title")).toMatch(/^\d+ of \d+ capitals named/);
      const [named, all] = (await page.textContent("#title")).match(/\d+/g).map(Number);
      expect(named).toBeGreaterThan(0.9 * all);
      const nextFrame = () => page.evaluate(() => new Promise(requestAnimationFrame));
      const centreOf = async (name) => {
        const { x, y, width, height } = await page.getByLabel(name, { exact: true }).boundingBox();
        return [x + width / 2, y + height / 2];
      };
      expect(await page.locator("#names path").count()).toBeGreaterThan(0);

      const [from, to] = [await centreOf("Beijing"), await centreOf("Berlin")];
      await page.mouse.move(...from);
      await page.mouse.down();
      let before = await boxesOf(page, "#names text");
      for (let step = 1; step <= 8; step++) {
        await page.mouse.move(...from.map((start, axis) => start + ((to[axis] - start) * step) / 8));
        await nextFrame();
        const names = await boxesOf(page, "#names text");
        const stayed = names.filter(({ box }) => before.some((old) => String(old.box) === String(box)));
        expect(overlapping(names)).toEqual([]);
        expect(stayed.length).toBeGreaterThan(0.75 * before.length);
        before = names;
      }
      await page.mouse.up();
      await page.keyboard.press("ArrowDown");
      await nextFrame();
      expect(await centreOf("Beijing")).toEqual([expect.closeTo(to[0], 0), expect.closeTo(to[1] + 6, 0)]);

      await press(page, "Leader lines");
      expect(await page.locator("#names path").count()).toBe(0);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
      expect(page.errors).toEqual([]);
    },
  );

  it.each([1280, 340])("lets the answer follow a drag among 100,000 boxes, %d wide", async (width) => {
    const page = await open(`${server.origin}/some/folder/live.html`, { viewport: { width, height: 720 } });
    await poll(() => page.textContent("#title")).toMatch(/^[\d,]+ of 100,000 boxes selected/);
    const { x, y, height } = await page.locator("canvas").boundingBox();
    const isOrangeAt = (left) =>
      page.locator("canvas").evaluate((canvas, left) => {
        const [red, , blue] = canvas.getContext("2d").getImageData(left, canvas.height / 2 + 19, 1, 1).data;
        return red > 200 && blue < 30;
      }, left - x);
    await poll(() => isOrangeAt(width / 2)).toBe(true);
    await page.mouse.move(width / 2, y + height / 2 + 19);
    await page.mouse.down();
    await page.mouse.move(width / 2 + 120, y + height / 2 + 19);
    await page.mouse.up();
    expect(await page.textContent("#detail")).toMatch(/[1-9]\d* entered and [1-9]\d* left/);
    await poll(() => isOrangeAt(width / 2 + 120)).toBe(true);
    expect(await isOrangeAt(width / 2)).toBe(false);
    for (let step = 0; step < 9; step++) await page.keyboard.press("a");
    await poll(() => isOrangeAt(width / 2)).toBe(true);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
    expect(page.errors).toEqual([]);
  });

  it("names every control, and reaches each with Tab", async () => {
    const page = await start();
    const controls = page.locator(":is(button, input, select):enabled:visible, nav a, canvas");
    const unnamed = (all) =>
      all.filter(
        (one) => !(one.labels?.length || one.ariaLabel || one.matches(":is(a, button):not(:empty)")),
      );
    expect(await controls.evaluateAll(unnamed)).toEqual([]);
    await page.evaluate(
      "window.reached = new Set(); addEventListener('focusin', (e) => reached.add(e.target))",
    );
    for (let i = await controls.count(); i >= 0; i--) await page.keyboard.press("Tab");
    expect(await controls.evaluateAll((all) => all.every((one) => window.reached.has(one)))).toBe(true);
  });
});
