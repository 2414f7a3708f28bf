// One run of a greedy algorithm in a process of its own, by any build of helly, on a file of raw doubles.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Helly from "helly";

const [build, file, algorithm] = process.argv.slice(2);
const helly: typeof Helly = await import(pathToFileURL(resolve(build, "dist/index.js")).href);
const { buffer, byteOffset, length } = readFileSync(file);
const boxes = new Float64Array(buffer, byteOffset, length / 8);

const started = performance.now();
const { size } =
  algorithm === "mis"
    ? helly.independentSet(boxes, { algorithm })
    : helly.piercingSet(boxes, { algorithm: algorithm as "gcc" | "gcc-i" });
console.log(JSON.stringify({ size, ms: performance.now() - started }));
