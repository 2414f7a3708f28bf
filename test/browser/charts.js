// A page that has both chart adapters, bundled from the packed package, and a reader's judgement of what they draw.
import { rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect } from "vitest";
import { newProject, unpack } from "../package/project.js";
import { serve } from "./chromium.js";
import { overlapping } from "./texts.js";

/** Serves the page during the current suite. Returns a function that gives its address. */
export function serveCharts() {
  let root, server;
  beforeAll(async () => {
    root = newProject("test/browser/charts");
    await unpack(root);
    for (const host of ["@observablehq", "chart.js"])
      symlinkSync(resolve("node_modules", host), join(root, "node_modules", host));
    await build({
      entryPoints: [join(root, "main.js")],
      outdir: join(root, "out"),
      bundle: true,
      format: "esm",
    });
    server = await serve({ "/": root });
  });
  afterAll(() => {
    server?.close();
    rmSync(root, { recursive: true, force: true });
  });
  return () => server.origin;
}

const distanceTo = ([left, top, right, bottom], x, y) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

/**
 * Expects that no name covers another name or a dot, and that each is tied to the dot of the same name: by a line from
 * that dot's rim, or by standing beside it.
 */
export function expectReadable(names, lines, dots) {
  expect(overlapping(names)).toEqual([]);
  for (const { text, box } of names) {
    const gapTo = ({ x, y, radius }) => distanceTo(box, x, y) - radius;
    expect(
      dots.filter((dot) => gapTo(dot) < -0.5),
      text,
    ).toEqual([]);
    const own = dots.find(({ name }) => name === text);
    const leads = (line) =>
      Math.hypot(line[0][0] - own.x, line[0][1] - own.y) < own.radius + 1.5 &&
      distanceTo(box, ...line.at(-1)) < 5;
    expect(gapTo(own) < 9 || lines.some(leads), text).toBe(true);
  }
}
