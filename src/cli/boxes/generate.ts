import { randomBoxes } from "../../api/random";
import { writeAtomically } from "../../io/node/atomic";
import { boxSheet } from "../../io/write/sheets";
import { LazyList } from "../../io/write/stringify";
import { tuplesOf } from "../../support/arrays";
import { randomChunks } from "../../support/random";
import type { Flags } from "../support/flags";
import { clearProgress, showProgress } from "../support/progress";
import { drawSvg } from "../support/svg";
import { checkGeoJson, checkTargets, type Format, formatOf, print, textIn } from "../support/targets";
import { counted } from "../support/text";

const MOST_DRAWN = 20_000;

export async function generate(count: number, flags: Flags): Promise<void> {
  const { seed = 1, dimensions = 2, json, output, svg } = flags;
  checkTargets(flags, []);
  checkGeoJson(flags, dimensions);
  const tuples = function* (): Generator<number[]> {
    for (const [chunk, first] of randomChunks(0, count, { seed, dimensions })) {
      if (output) showProgress("write", first / count);
      yield* tuplesOf(chunk, 2 * dimensions);
    }
  };
  const sheet = boxSheet(tuples, dimensions, false);
  const text = (format: Format): Iterable<string> => textIn(format, new LazyList(sheet.records()), [sheet]);

  if (output) await writeAtomically(output, text(formatOf(output)));
  if (svg) {
    const drawn = Math.min(count, MOST_DRAWN);
    const caption = (drawn < count ? `the first ${counted(drawn, "box")} of ` : "") + counted(count, "box");
    await writeAtomically(
      svg,
      drawSvg({ dimensions, boxes: randomBoxes(drawn, { seed, dimensions }), caption }),
    );
  }
  clearProgress();
  if (json || !(output ?? svg)) await print(text(json ? "json" : "csv"));
}
