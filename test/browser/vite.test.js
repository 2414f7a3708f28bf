import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, createServer } from "vite";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import * as exact from "../../dist/exact.js";
import * as helly from "../../dist/index.js";
import { newProject, unpack } from "../package/project.js";
import { describeInChromium, serve } from "./chromium.js";
import { answers } from "./plain/answers.js";

describeInChromium("a Vite app on the packed tarball", (open) => {
  let root, expected;

  beforeAll(async () => {
    root = newProject("test/browser/app");
    copyFileSync("test/browser/plain/answers.js", join(root, "answers.js"));
    // Installing is tested elsewhere. A browser needs only the package and HiGHS.
    await unpack(root);
    cpSync("node_modules/highs", join(root, "node_modules/highs"), { recursive: true });

    const main = await answers(helly);
    const { size } = await exact.piercingSet(helly.randomBoxes(1500, { seed: 2 }));
    expected = {
      main,
      worker: main,
      aborted: ["ABORTED", 1],
      exact: { size, optimal: true },
      oneErrorClass: true,
    };
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  async function expectWorkingApp(url) {
    const page = await open(url);
    expect(JSON.parse(await page.locator("output:not(:empty)").textContent())).toEqual(expected);
    expect(page.workers().at(-1).url()).toContain("worker-thread");
    const fetched = await page.evaluate(
      "performance.getEntriesByType('resource').map(({ name }) => name).join()",
    );
    expect(fetched).toMatch(/highs[^/]*\.wasm/);
    expect(page.errors).toEqual([]);
  }

  it("works in dev mode, with no configuration", async () => {
    const server = await createServer({ root, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await server.listen();
    await expectWorkingApp(server.resolvedUrls.local[0]);
  });

  it("works once built", async () => {
    await build({ root, logLevel: "error" });
    const { origin, close } = await serve({ "/": join(root, "dist") });
    onTestFinished(close);
    await expectWorkingApp(origin);
  });
});
