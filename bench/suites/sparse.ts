// Large input in which few boxes overlap, and none contains another.
import { deepestPoint, independentSet, piercingSet, type Options } from "helly";
import { type Context, counted } from "../context";
import { generate } from "../inputs";
import { allEqual, demandValid, inChild, race } from "../measure";
import { flatbushOf } from "./peers";
import { weighted } from "./weighted";

const mis = (boxes: Float64Array, options?: Options): unknown =>
  independentSet(boxes, { ...options, algorithm: "mis" }).indices;

/** Each task, and the most time that it may take as a multiple of flatbush's. */
const TASKS: Record<string, [(boxes: Float64Array, options: Options) => unknown, number]> = {
  mis: [mis, 1.5],
  "auto independent": [(boxes, options) => independentSet(boxes, options).indices, 3.5],
  "auto piercing": [(boxes, options) => piercingSet(boxes, options).points, 3.5],
  deepestPoint: [(boxes, options) => deepestPoint(boxes, options).indices, 2],
};

export async function sparse(context: Context): Promise<void> {
  const { full, patience, report } = context;
  const count = full ? 1e6 : 1e5;
  const { boxes } = generate("labels", count);
  demandValid(boxes, { independent: independentSet(boxes), piercing: piercingSet(boxes) });
  for (const [task, [solve, atMost]] of Object.entries(TASKS)) {
    const [wasm, js, flatbush] = race(
      patience,
      [
        () => solve(boxes, { backend: "wasm" }),
        () => solve(boxes, { backend: "js" }),
        () => flatbushOf(boxes),
      ],
      (answers) => allEqual(answers.slice(0, 2)),
    );
    report.add(
      "Labels, beside flatbush building its index",
      { task, boxes: count },
      { "WASM ms": wasm, "JS ms": js, "flatbush ms": flatbush },
    );
    report.target(`${task}, ${counted(count)} labels: helly / flatbush`, wasm / flatbush, { atMost }, full);
    if (task !== "deepestPoint")
      report.target(`${task}, ${counted(count)} labels: JS / WASM`, js / wasm, { atLeast: 3 }, full);
  }

  const sizes = [count / 10, count * 10];
  const [small, large] = sizes.map((size) => {
    const input = generate("labels", size).boxes;
    const [ms] = race({ ...patience, enoughMs: 2 * patience.enoughMs }, [() => mis(input)], () => {});
    report.add("mis on labels by size", { boxes: size }, { ms });
    return ms;
  });
  report.target(
    `mis, ${counted(sizes[1])} labels: time / time at a hundredth`,
    large / small,
    { atMost: 150 },
    full,
  );
  for (const algorithm of ["auto independent", "auto piercing"]) {
    const { answer, megabytes } = inChild<{ ms: number }>("build/bench/alone.js", [
      "labels",
      sizes[1],
      algorithm,
    ]);
    report.add(
      "Labels, in a new process",
      { algorithm, boxes: sizes[1] },
      { ms: answer.ms, "peak MB": megabytes },
    );
    report.target(`${algorithm}, ${counted(sizes[1])} labels: peak MB`, megabytes, { atMost: 1500 }, full);
  }
  await weighted(context, count);
}
