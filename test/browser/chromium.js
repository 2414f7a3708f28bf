// Real Chromium, and pages for it on localhost.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, it, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) =>
  existsSync(path),
);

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
      browser = await chromium.launch({ executablePath, args: FLAGS });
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

/** Serves folders as plain files, each under its prefix. Resolves to the origin, and a way to stop. */
export async function serve(folders, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const prefix = Object.keys(folders).find((prefix) => path.startsWith(prefix));
    const body =
      prefix && (await readFile(join(folders[prefix], path.slice(prefix.length))).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      "Content-Type": TYPES[extname(path)] ?? "text/plain",
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
