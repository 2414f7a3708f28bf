// Means over the instances of each size.
import { PAPER_ALGORITHMS, type Row, type Run } from "./design";
import type { Study } from "./journal";
import { TABLE_1 } from "./paper";

export type Instance = Partial<Record<Run, Row>>;

/** A number read from an instance; NaN if a run that it needs was not made. */
export type Quantity = (instance: Instance, n: number) => number;

export interface Sample {
  n: number;
  values: number[];
  mean: number;
  /** The standard deviation between instances; NaN for a single one. */
  spread: number;
}

export const field =
  (run: Run, name: Exclude<keyof Row, "run"> = "size"): Quantity =>
  (instance) =>
    instance[run]?.[name] ?? NaN;

/** A field that all runs of an instance share. */
export const shared =
  (name: "kept" | "sieveMs"): Quantity =>
  (instance) =>
    Object.values(instance)[0][name];

export const over =
  (top: Quantity, bottom: Quantity): Quantity =>
  (instance, n) =>
    top(instance, n) / bottom(instance, n);

export const roots =
  (factor = 1): Quantity =>
  (_, n) =>
    factor * Math.sqrt(n);

export const RATIO = over(field("gcc-i"), field("mis"));

/** For random intervals, the optimum tends to this many times √n. */
export const INTERVAL_FACTOR = 2 / Math.sqrt(Math.PI);

export const average = (values: number[]): number => values.reduce((sum, x) => sum + x, 0) / values.length;

export class Summary {
  readonly dimensions: number;
  /** The instances of each size, ascending, by seed. */
  readonly sizes = new Map<number, Map<number, Instance>>();

  constructor({ settings, rows }: Study) {
    this.dimensions = settings.dimensions;
    for (const row of rows) {
      const instances = this.sizes.get(row.n) ?? new Map<number, Instance>();
      this.sizes.set(row.n, instances.set(row.seed, { ...instances.get(row.seed), [row.run]: row }));
    }
  }

  /** A quantity at each size where it was measured. */
  samples(quantity: Quantity): Sample[] {
    return [...this.sizes].flatMap(([n, instances]) => {
      const values = [...instances.values()].map((instance) => quantity(instance, n)).filter(Number.isFinite);
      if (values.length === 0) return [];
      const mean = average(values);
      const variance = (average(values.map((x) => (x - mean) ** 2)) * values.length) / (values.length - 1);
      return { n, values, mean, spread: Math.sqrt(variance) };
    });
  }

  /** The paper's own value of a quantity of sizes, or NaN where Table 1 has none. */
  published(quantity: Quantity, n: number): number {
    const sizes = this.dimensions === 2 ? TABLE_1.get(n) : undefined;
    if (!sizes) return NaN;
    return quantity(Object.fromEntries(PAPER_ALGORITHMS.map((run, i) => [run, { size: sizes[i] }])), n);
  }
}
