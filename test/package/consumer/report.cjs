// Uses every entry, and prints what it found.
module.exports = async function report(helly, exact, worker, labels, light, live) {
  const chain = [0, 0, 2, 1, 1, 0, 4, 1, 3, 0, 5, 1];
  // A ring of five, which no reduction solves and whose LP bound is 2.5.
  const ring = [0, 0, 6, 1, 5, 0, 10, 1, 9, 0, 10, 10, 0, 9, 10, 10, 0, 0, 1, 10];
  const isHellyError = (error) => error instanceof helly.HellyError;
  const places = [1, 2].map((priority) => ({ x: 0, y: 0, width: 9, height: 9, priority }));
  const positions = ["top"];
  const { indices, backend } = helly.independentSet(chain);
  const found = {
    indices: [...indices],
    backend,
    worker: (await worker.piercingSet(chain)).size,
    exact: (await exact.piercingSet(ring)).lowerBound,
    live: new live.LiveSet(chain).size,
    hiddenBy: [...labels.placeLabels(places, { positions }).hiddenBy],
    minScales: light.zoomLabels(places, { positions }).labels.map(({ minScale }) => String(minScale)),
    errors: await Promise.all([
      ...[exact, worker].map((entry) => entry.independentSet([1]).catch(isHellyError)),
      Promise.resolve([{ x: NaN }])
        .then(labels.placeLabels)
        .catch(isHellyError),
    ]),
    names: [helly.HellyError.name, helly.independentSet.name, helly.Sieve.name],
  };
  console.log(JSON.stringify(found));
};
