// The cost of crossing into WASM.
import { randomBoxes } from "helly";
import type { Context } from "../context";
import { type Crossing, direct, LOOPS, loadLoops, sidesOf, throughAsBind } from "../core/crossing";
import { sieved } from "../inputs";
import { allEqual, race } from "../measure";

/** A call that is too short for the clock is repeated this often. */
const REPEATS = 1000;

export async function binding({ full, patience, report }: Context): Promise<void> {
  const build = await loadLoops("release");
  const ways = [direct(build), await throughAsBind()];
  const measure = (call: string, size: number, work: (way: Crossing) => unknown, repeats = 1): void => {
    const repeated = (way: Crossing) => () => {
      for (let i = 1; i < repeats; i++) work(way);
      return work(way);
    };
    const [ours, bound] = race({ ...patience, rounds: 10 }, ways.map(repeated), allEqual).map(
      (ms) => ms / repeats,
    );
    const values = { "direct ms": ours, "as-bind ms": bound, "as-bind / direct": bound / ours };
    report.add("Direct memory against as-bind", { call, size }, values);
  };

  measure("a number, there and back", 1, (way) => way.sameNumber(7), REPEATS);
  for (const length of [16, 1e6]) {
    const array = new Int32Array(length).map((_, i) => i);
    measure(
      "an array, there and back",
      length,
      (way) => way.sameArray(array),
      length < REPEATS ? REPEATS : 1,
    );
  }
  for (const count of full ? [20, 1e3, 5e4, 1e6] : [20, 5e4]) {
    const sides = sidesOf(build, sieved(randomBoxes(count)));
    for (const loop of LOOPS)
      measure(loop, sides[0].length / 2, (way) => way[loop](...sides), count < REPEATS ? REPEATS : 1);
  }
}
