// LiveSet, beside a fresh solve and beside the plain JavaScript that a user would write.
import { independentSet } from "helly";
import { LiveSet } from "helly/live";
import { type Context, counted } from "../context";
import { cliffs } from "../live/cliffs";
import { boxAt, type Boxed, labelSupply, part, Turnover } from "../live/edits";
import { PlainSet } from "../live/plain";
import { inChild, once, race, sample } from "../measure";
import { cornersOf, scatter } from "../places";

/** The square pixels for each label. A sparse one overlaps about 4 others, and a crowded one about 20. */
const SPARSE = 1000;
const CROWDED = 200;
const SMALL = 20_000;

const solveAfresh = ({ boxes, ...constraints }: Boxed): number => independentSet(boxes, constraints).weight;
const liveSetOf = ({ boxes, ...constraints }: Boxed): LiveSet => new LiveSet(boxes, constraints);
const freshMs = ({ patience }: Context, input: Boxed): number =>
  race(patience, [() => solveAfresh(input)], () => {})[0];

/** A LiveSet and its contender, which start from the same answer. */
function contenders(supply: Boxed, count: number): Turnover[] {
  const input = part(supply, 0, count);
  const live = liveSetOf(input);
  return [live, new PlainSet(input, live.indices())].map((set) => new Turnover(set, supply, count));
}

function oneEdit(context: Context, large: number): void {
  const { full, report } = context;
  const [ROUNDS, REPLACED] = [9, 1000];
  const sizes = [SMALL, large];
  const supplies = sizes.map((count) => labelSupply(count, SPARSE, true));
  const fresh = sizes.map((count, i) => freshMs(context, part(supplies[i], 0, count)));
  const sets = sizes.flatMap((count, i) => contenders(supplies[i], count));
  const times = sample(
    ROUNDS,
    sets.map((set) => () => set.replace(REPLACED)),
    () => ({}),
  ).map(({ ms }) => ms / (2 * REPLACED));
  sizes.forEach((boxes, i) => {
    sets[2 * i].check();
    report.add(
      "One edit and settle, among weighted sparse labels",
      { boxes },
      { "LiveSet ms": times[2 * i], "plain JS ms": times[2 * i + 1], "fresh ms": fresh[i] },
    );
  });
  const among = `live, ${counted(large)} labels`;
  report.target(`${among}: a fresh solve / an edit`, fresh[1] / times[2], { atLeast: 1500 }, full);
  report.target(
    `${among}: an edit / one among ${counted(SMALL)}`,
    times[2] / times[0],
    { atMost: 2.5 },
    full,
  );
}

function quality({ full, report }: Context): void {
  const count = full ? SMALL : 2000;
  // At full size, the crowded places are 5,000 on a screen of 1920 × 1080.
  const places = (scale: number): Boxed => {
    const factor = scale * Math.sqrt(count / SMALL);
    return cornersOf(scatter(count / 2, 1920 * factor, 1080 * factor), 3);
  };
  const inputs: [string, Boxed, number][] = [
    ["sparse labels", labelSupply(count, SPARSE, false), 99.7],
    ["weighted sparse labels", labelSupply(count, SPARSE, true), 99.7],
    ["crowded labels", labelSupply(count, CROWDED, false), 99.7],
    ["weighted crowded labels", labelSupply(count, CROWDED, true), 99.7],
    ["sparse places", places(3), 99.3],
    ["crowded places", places(1), 99.3],
  ];
  for (const [input, supply, atLeast] of inputs) {
    const fresh = solveAfresh(part(supply, count / 2, count / 2 + count));
    const [ours, plain] = contenders(supply, count).map((turnover) => {
      // The four candidates of a place come and go together.
      const [, ms] = once(() => turnover.replace(count / 2, supply.groups ? 4 : 1));
      turnover.check();
      return {
        share: (100 * turnover.set.weight) / fresh,
        changes: turnover.changes / count,
        ms: ms / count,
      };
    });
    report.add(
      "After half the boxes are replaced one by one: weight in % of a fresh search's, and costs for each box edited",
      { input, boxes: count },
      {
        "LiveSet %": ours.share,
        "plain JS %": plain.share,
        "LiveSet changes": ours.changes,
        "plain JS changes": plain.changes,
        "LiveSet ms": ours.ms,
        "plain JS ms": plain.ms,
      },
    );
    report.target(`live, ${input}: % of a fresh search's weight`, ours.share, { atLeast }, full);
    report.target(`live, ${input}: changes for each box edited`, ours.changes, { atMost: 1.5 }, full);
  }
}

/** Each batch is made on a new set, in turns with a fresh solve. The time includes the edits. */
function batches({ full, report }: Context, input: string, supply: Boxed, count: number): void {
  const given = part(supply, 0, count);
  const worst = { edits: "", ratio: 0 };
  const measure = (edits: string, edit: (live: LiveSet) => void): void => {
    const ratios = [0, 1, 2].map(() => {
      const live = liveSetOf(given);
      return once(() => edit(live))[1] / once(() => solveAfresh(given))[1];
    });
    const ratio = ratios.sort((a, b) => a - b)[1];
    report.add(
      "A batch of edits and one settle",
      { input, boxes: count, edits },
      { "over a fresh solve": ratio },
    );
    if (ratio > worst.ratio) Object.assign(worst, { edits, ratio });
  };
  for (const share of [0.002, 0.02, 0.2, 0.5, 1]) {
    measure(`${100 * share}% moved`, (live) => {
      for (let id = 0; id < share * count; id++) live.update(id, boxAt(supply, count + id));
      live.settle();
    });
  }
  measure("100% replaced", (live) => new Turnover(live, supply, count).replace(count, count, true));
  report.target(
    `live, ${input}: the slowest batch (${worst.edits}) / a fresh solve`,
    worst.ratio,
    { atMost: 2 },
    full,
  );
}

function footprint(context: Context, count: number): void {
  const { full, patience, report } = context;
  const input = part(labelSupply(count, SPARSE, true), 0, count);
  const [fresh, built] = race<unknown>(
    patience,
    [() => solveAfresh(input), () => liveSetOf(input)],
    () => {},
  );
  const script = "build/bench/live/memory.js";
  const { megabytes } = inChild(script, [count]);
  report.add(
    "Constructing a LiveSet",
    { boxes: count },
    { ms: built, "fresh ms": fresh, "peak MB": megabytes },
  );
  report.target(
    `live, ${counted(count)} labels: constructing / a fresh solve`,
    built / fresh,
    { atMost: 5 },
    full,
  );
  report.target(`live, ${counted(count)} labels: peak MB`, megabytes, { atMost: 400 }, full);

  const edits = full ? [1e6, 1e7] : [1e5, 1e6];
  const { used } = inChild<{ used: number[] }>(script, [10_000, ...edits]).answer;
  edits.forEach((made, i) =>
    report.add("Memory in use with 10,000 boxes held", { edits: made }, { MB: used[i] }),
  );
  report.target(
    `live, ${counted(edits[1])} edits: MB / MB after a tenth`,
    used[1] / used[0],
    { atMost: 1.25 },
    full,
  );
}

export function live(context: Context): void {
  const large = context.full ? 1e6 : 5e4;
  const crowded = context.full ? SMALL : 500;
  oneEdit(context, large);
  quality(context);
  batches(context, "weighted sparse labels", labelSupply(large, SPARSE, true), large);
  batches(context, "sparse labels", labelSupply(large / 10, SPARSE, false), large / 10);
  batches(context, "weighted crowded labels", labelSupply(crowded, CROWDED, true), crowded);
  footprint(context, large);
  cliffs(context);
}
