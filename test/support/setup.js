// Runs before every test file. The helpers load only once for all the files of a process, so they cannot add hooks.
import { afterAll, vi } from "vitest";
import { cleanUps } from "./clean-ups.js";

afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  while (cleanUps.length > 0) cleanUps.pop()();
});
