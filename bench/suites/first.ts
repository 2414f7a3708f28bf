// The first answer, beside the plain JavaScript that a user would write instead.
import { type IndependentOptions, independentSet } from "helly";
import { type Context, counted } from "../context";
import { AWKWARD, weightedLabels } from "../inputs";
import { allEqual, demandValid, race } from "../measure";
import { cornersOf, scatter, SCREENS } from "../places";
import { heaviestFirst } from "../plain";

const SETTINGS: Record<string, IndependentOptions> = {
  priority: { algorithm: "priority" },
  "effort 0": { effort: 0 },
  "1 ms limit": { timeLimitMs: 1 },
};

export function first({ full, patience, report }: Context): void {
  const patient = { ...patience, rounds: 2 * patience.rounds };
  for (const [count, width, height] of SCREENS) {
    const candidates = cornersOf(scatter(count, width, height), 3);
    const { boxes, ...constraints } = candidates;
    const ours = Object.values(SETTINGS).map(
      (setting) => () => independentSet(boxes, { ...constraints, ...setting }).indices,
    );
    const [plain, ...times] = race<ArrayLike<number>>(
      patient,
      [() => heaviestFirst(candidates), ...ours],
      (answers) => {
        const selections = answers.map((answer) => Uint32Array.from(answer).sort());
        for (const indices of selections) demandValid(boxes, { indices }, constraints);
        allEqual(selections.slice(0, 3));
      },
    );
    const places = `${counted(count)} on ${width} × ${height}`;
    const values = Object.fromEntries(Object.keys(SETTINGS).map((name, i) => [`${name} ms`, times[i]]));
    report.add(
      "The first answer, with four candidates for each place",
      { places },
      { "plain JS ms": plain, ...values },
    );
    report.target(`priority, ${places}: plain JS / helly`, plain / times[0], { atLeast: 1.5 });
    report.target(`effort 0, ${places}: helly / plain JS`, times[1] / plain, { atMost: 2 });
    report.target(`1 ms limit, ${places}: helly / plain JS`, times[2] / plain, { atMost: 2 });
  }

  const sizes = full ? [1e5, 1e6] : [1e4, 1e5];
  for (const [input, make] of Object.entries(AWKWARD)) {
    const [small, large] = sizes.map((count) => {
      const [boxes, { weights }] = [make(count), weightedLabels(count)];
      const solve = (): Uint32Array => independentSet(boxes, { weights, algorithm: "priority" }).indices;
      return race(patience, [solve], ([indices]) => count <= 1e5 && demandValid(boxes, { indices }))[0];
    });
    const values = { [`${counted(sizes[0])} ms`]: small, [`${counted(sizes[1])} ms`]: large };
    report.add("priority where a uniform grid is quadratic", { input }, values);
    // A quadratic method would take 100 times as long.
    report.target(`priority, ${input}: time / time at a tenth`, large / small, { atMost: 50 });
  }
}
