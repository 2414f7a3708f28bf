// Answers and bounds where boxes crowd, and the time to a proof on the classic model of labels.
import { independentSet, piercingSet } from "helly";
import { type Context, counted } from "../context";
import { labels, squares } from "../inputs";
import { demand, demandValid, race } from "../measure";
import { page } from "../places";

/** Each input, its size, and the most that piercing may be as a multiple of the independent set. */
const INPUTS: [string, (count: number) => Float64Array, number, number][] = [
  ["squares of degree 2,000", (count) => squares(count, 2000), 200_000, 1],
  ["squares of degree 200", (count) => squares(count, 200), 200_000, 1.18],
  ["squares of degree 200", (count) => squares(count, 200), 20_000, 1.12],
  ["labels of degree 800", (count) => labels(count, 5), 100_000, 1.22],
];

export function crowded({ full, report }: Context): void {
  for (const [input, make, count, atMost] of INPUTS.filter((row) => full || row[2] <= 20_000)) {
    const boxes = make(count);
    const [independent, piercing] = [independentSet(boxes), piercingSet(boxes)];
    demandValid(boxes, { independent, piercing });
    report.add(
      "Crowded boxes at default effort",
      { input, boxes: count },
      {
        independent: independent.size,
        "upper bound": independent.upperBound,
        "lower bound": piercing.lowerBound,
        piercing: piercing.size,
        "independent ms": independent.stats.timeMs.total,
        "piercing ms": piercing.stats.timeMs.total,
      },
    );
    report.target(`${counted(count)} ${input}: piercing / independent`, piercing.size / independent.size, {
      atMost,
    });
  }
}

export function proofs({ patience, report }: Context): void {
  for (const seed of [1, 2, 3]) {
    const { boxes, groups } = page(1000, seed);
    let size = 0;
    const [ms] = race(patience, [() => independentSet(boxes, { groups })], ([result]) => {
      demandValid(boxes, result, { groups });
      demand(result.optimal, `auto did not prove its answer on page ${seed}`);
      size = result.size;
    });
    report.add("1,000 places on a page, proved at default effort", { seed }, { labels: size, ms });
    report.target(`page ${seed}: ms to a proof`, ms, { atMost: 40 });
  }
}
