// Real Chromium, and pages for it on localhost.
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, it, onTestFinished } from "vitest";
import { CHROMIUM_FLAGS, findProgram } from "../../bench/engines/launch";

export { serve } from "../../bench/engines/serve";

const executablePath = [process.env.CHROMIUM || findProgram("chromium")].find((path) =>
  existsSync(path ?? ""),
);

/** Chromium's own pages, such as the popup of the address bar, would double the cost of opening each of ours. */
const UNUSED = [
  ...["PreloadTopChromeWebUI", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"],
  // This list replaces Playwright's, of which these matter here.
  ...[
    "NetworkTimeServiceQuerying",
    "PreconnectToSearch",
    "AimEnabled",
    "MediaRouter",
    "OptimizationHints",
    "Translate",
    "HttpsUpgrades",
    "PaintHolding",
  ],
];

/**
 * A suite that needs the browser. `define` gets a function that opens a URL, in a page that closes with the test
 * and lists its uncaught errors in `errors`.
 */
export function describeInChromium(name, define) {
  if (!executablePath) {
    const reason = "no Chromium was found; put chromium on PATH, or its path in CHROMIUM";
    if (!process.env.CI) process.stderr.write(`Skipped the browser tests of ${name}: ${reason}.\n`);
    return it.runIf(process.env.CI)(name, () => Promise.reject(new Error(reason)));
  }
  describe(name, () => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath,
        args: [...CHROMIUM_FLAGS, `--disable-features=${UNUSED}`],
      });
    });
    afterAll(() => browser?.close());
    define(async (url, options) => {
      const page = Object.assign(await browser.newPage(options), { errors: [] });
      onTestFinished(() => page.close());
      page.setDefaultTimeout(60_000);
      page.on("pageerror", (error) => page.errors.push(error.message));
      await page.goto(url);
      return page;
    });
  });
}
