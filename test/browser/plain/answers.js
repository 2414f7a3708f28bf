/** The answers of `library`, the main entry or the worker, in a form that is the same on every host. */
export async function answers(library, backend = "auto") {
  const boxes = await library.randomBoxes(3000, { seed: 5 });
  const weights = Array.from({ length: 3000 }, (_, i) => 1 + (i % 11) / 3);
  const calls = [
    ["independentSet", { effort: 0.1 }],
    ["independentSet", { effort: 0.1, weights }],
    ["independentSet", { algorithm: "mis" }],
    ["independentSet", { algorithm: "mis-i" }],
    ["piercingSet", { effort: 0.1 }],
    ["piercingSet", { algorithm: "gcc" }],
    ["piercingSet", { algorithm: "gcc-i" }],
    ["piercingSet", { algorithm: "dcc" }],
    ["deepestPoint", { weights }],
  ];
  const found = [];
  const backends = new Set();
  for (const [name, options] of calls) {
    const result = await library[name](boxes, { ...options, backend });
    backends.add(result.backend);
    found.push([...(result.points ?? result.indices), result.upperBound ?? result.lowerBound ?? null]);
  }
  return { found, backends: [...backends] };
}

/** Aborts a call once it is under way. Gives its error's code, and the answer to the next call. */
export async function abortAndGoOn(worker) {
  const controller = new AbortController();
  const options = { algorithm: "gcc", signal: controller.signal, onProgress: () => controller.abort() };
  const error = await worker.piercingSet(await worker.randomBoxes(100_000), options).catch((error) => error);
  return [error instanceof worker.HellyError && error.code, (await worker.deepestPoint([0, 0, 1, 1])).depth];
}
