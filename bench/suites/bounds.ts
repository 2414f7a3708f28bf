// How the bound tightens with the time limit, on inputs that take seconds.
import * as helly from "helly";
import { judge, measureDefault, solve } from "../anytime/curves";
import type { Panel } from "../anytime/panels";
import { otherBuild } from "../beside";
import { type Context, counted } from "../context";
import { once } from "../measure";
import { cornersOf, scatter, townLabels, towns } from "../places";

/** The limits, as shares of the time that default effort takes. The last one has targets. */
const SHARES = [0.25, 0.5, 0.75];
/** The percentage by which the answer may then be worse than at default effort. */
const MAX_SHORTFALL = 0.6;

/** Each input, with the percentage of the answer at default effort by which its bound may then be off. */
async function* inputs(full: boolean): AsyncGenerator<[Panel, number]> {
  const panel = (name: string, input: Panel["input"], problem: Panel["problem"] = "independent"): Panel => ({
    name,
    problem,
    input,
    limits: [],
    targets: {},
  });
  const [places, scale] = full ? [50_000, 1] : [2000, 0.2];
  yield [panel(`${counted(places)} places`, cornersOf(scatter(places, 8000 * scale, 5000 * scale), 3)), 6];
  if (!full) return;
  yield [panel("towns at zoom 7", townLabels(await towns(), 7).four), 6];
  const random = { boxes: helly.randomBoxes(1e7) };
  yield [panel("10,000,000 random boxes", random), 9];
  yield [panel("piercing those", random, "piercing"), 9];
}

export async function bounds(context: Context): Promise<void> {
  const { report, full } = context;
  const beside = await otherBuild(context);
  for await (const [panel, maxGap] of inputs(full)) {
    const standard = measureDefault(context, panel, beside);
    for (const share of SHARES) {
      const [result, ms] = once(() => solve(helly, panel, { timeLimitMs: share * standard.ms }));
      const outcome = judge(panel, result);
      const [answer, bound] = [outcome.value, outcome.bound].map((value) => (100 * value) / standard.value);
      report.add(
        "Answer and bound under a share of the default's time, as % of the answer at default effort",
        { input: panel.name, share },
        { answer, bound, "time under limit ms": ms },
      );
      if (share !== SHARES.at(-1)) continue;
      const name = `${panel.name}, ${share} of the default's time`;
      report.target(`${name}: % that the bound is off`, Math.abs(bound - 100), { atMost: maxGap }, full);
      if (panel.problem === "independent")
        report.target(`${name}: % that the answer is lower`, 100 - answer, { atMost: MAX_SHORTFALL }, full);
    }
  }
}
