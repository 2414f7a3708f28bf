import { expect, test } from "vitest";
import { callIn, findProgram } from "../../bench/engines/launch";
import { onBothBackends } from "./plain/both-backends.js";

test("Firefox gives Node's answers, on both back ends", async ({ skip }) => {
  const reason = "no Firefox was found; put firefox-esr or firefox on PATH";
  skip(!findProgram("firefox") && !process.env.CI, reason);
  expect(findProgram("firefox"), reason).toBeDefined();
  const inFirefox = await callIn("firefox", "test/browser/plain/both-backends.js", "onBothBackends");
  expect(inFirefox.map(({ backends }) => backends)).toEqual([["wasm"], ["js"]]);
  expect(inFirefox).toEqual(await onBothBackends());
});
