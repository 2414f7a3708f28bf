import { expect, it, onTestFinished } from "vitest";
import * as helly from "../../dist/index.js";
import { describeInChromium, serve } from "./chromium.js";
import { answers } from "./plain/answers.js";

async function site(headers) {
  const { origin, close } = await serve({ "/helly/": "dist", "/": "test/browser/plain" }, headers);
  onTestFinished(close);
  return origin;
}

describeInChromium("a plain module script", (open) => {
  let inNode;
  const expected = async (backend) => ({ ...(await (inNode ??= answers(helly))), backends: [backend] });

  it("gives Node's answers, on both back ends and in the worker", async () => {
    const page = await open(await site());
    expect(await page.evaluate("answers(helly)")).toEqual(await expected("wasm"));
    expect(await page.evaluate("answers(helly, 'js')")).toEqual(await expected("js"));
    expect(await page.evaluate("answers(worker)")).toEqual(await expected("wasm"));
    expect(await page.evaluate("abortAndGoOn(worker)")).toEqual(["ABORTED", 1]);
    expect(await page.evaluate("typeof SharedArrayBuffer")).toBe("undefined");
    expect(page.errors).toEqual([]);
  });

  it("falls back to JavaScript under a strict policy", async () => {
    const page = await open(await site({ "Content-Security-Policy": "default-src 'self'" }));
    expect(await page.evaluate("firstBackend")).toBe("js");
    for (const entry of ["helly", "worker"]) {
      expect(await page.evaluate(`answers(${entry})`)).toEqual(await expected("js"));
      expect(
        await page.evaluate(`answers(${entry}, "wasm").catch((e) => e.code + ": " + e.message)`),
      ).toMatch(/^BACKEND_UNAVAILABLE: WebAssembly with SIMD cannot run here .*Content.Security.Policy/i);
    }
    expect(page.errors).toEqual([]);
  });

  it("runs WebAssembly under a policy that allows only that", async () => {
    const page = await open(
      await site({ "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'" }),
    );
    expect(await page.evaluate("firstBackend")).toBe("wasm");
    await page.evaluate("worker.init('helly/helly.wasm')");
    expect(await page.evaluate("worker.deepestPoint([]).then(({ backend }) => backend)")).toBe("wasm");
  });

  it("says so when a policy forbids workers", async () => {
    const page = await open(await site({ "Content-Security-Policy": "worker-src 'none'" }));
    expect(await page.evaluate("worker.deepestPoint([]).catch((e) => e.code)")).toBe("BACKEND_UNAVAILABLE");
  });

  it("starts the worker when the package is on another origin", async () => {
    const other = await site({ "Access-Control-Allow-Origin": "*" });
    const page = await open(await site());
    expect(await page.evaluate(`import("${other}/helly/worker.js").then(abortAndGoOn)`)).toEqual([
      "ABORTED",
      1,
    ]);
  });
});
