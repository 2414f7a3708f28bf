// The study's sizes and bounds, on the scales that the theorems on random boxes set.
import { RUN_NAMES, RUNS } from "./design";
import { field, over, type Quantity, type Summary } from "./summary";
import { type Column, type Table, tabulate } from "./tables";

export const THEOREMS =
  "The largest independent set of random rectangles is Θ(√n) (Coffman, Lueker, Spencer and Winkler). In d dimensions " +
  "the fewest piercing points are Ω(√n (log n)^(d/2−1)), and at most of that order times log log n (Tran). Neither " +
  "gives a constant, so read whether a column levels off, not its height. Logarithms are natural. The value of the " +
  "clique LP lies between auto's lower bound on points and its upper bound on boxes, but for what rounding and " +
  "reductions add to each; so the two may cross. Where they are far apart, the LP needs more --effort.";

export const PIERCING = field("auto-piercing");
export const LOWER = field("auto-piercing", "bound");
export const UPPER = field("auto-independent", "bound");

export const LOG_LOG: Quantity = (_, n) => (n > Math.E ? Math.log(Math.log(n)) : NaN);

/** Tran's order of growth, which in the plane is √n. */
export function scaleOf(dimensions: number): { name: string; quantity: Quantity } {
  const power = dimensions / 2 - 1;
  return {
    name: power === 0 ? "√n" : power === 1 ? "(√n log n)" : `(√n (log n)^${power})`,
    quantity: (_, n) => Math.sqrt(n) * Math.log(n) ** power,
  };
}

/** None for intervals, where both optima are the same and are known. */
export function theoremTables(summary: Summary): Table[] {
  const { dimensions } = summary;
  if (dimensions === 1) return [];
  const scale = scaleOf(dimensions);
  const scaled = (head: string, quantity: Quantity): Column => [head, over(quantity, scale.quantity), 3];
  const greedy = RUN_NAMES.filter((run) => RUNS[run].algorithm !== "auto" && dimensions > 2);
  const gap = over(PIERCING, LOWER);
  return [
    ...tabulate(
      summary,
      `The greedy sizes over ${scale.name}`,
      greedy.map((run) => scaled(RUNS[run].label, field(run))),
    ),
    ...tabulate(summary, `auto, and its bounds on the LP value, over ${scale.name}`, [
      scaled("independent", field("auto-independent")),
      scaled("lower bound", LOWER),
      scaled("upper bound", UPPER),
      scaled("piercing", PIERCING),
    ]),
    ...tabulate(summary, "auto's piercing over the LP value, against log log n", [
      ["over upper bound", over(PIERCING, UPPER), 3],
      ["over lower bound", gap, 3],
      ["that over log log n", over(gap, LOG_LOG), 3],
    ]),
  ];
}
