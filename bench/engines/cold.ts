// Runs in each engine: the first call of a page or process that has just started.
import type { Backend } from "helly";

/** A browser is still busy starting when it opens its first page. */
const SETTLE_MS = 1000;

export async function firstCall(backend: Backend): Promise<{ importMs: number; callMs: number }> {
  if (typeof document === "object") await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  const importing = performance.now();
  const { independentSet } = await import("helly");
  const importMs = performance.now() - importing;

  const { cornersOf, scatter } = await import("../places");
  const { boxes, ...constraints } = cornersOf(scatter(5000, 1920, 1080), 3);
  const calling = performance.now();
  independentSet(boxes, { ...constraints, algorithm: "priority", backend });
  return { importMs, callMs: performance.now() - calling };
}
