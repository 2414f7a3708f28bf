import { withSession } from "../backend/solver";
import { HellyError } from "../errors";
import { readBoxes } from "../input/boxes";
import { checkOptions, COMMON } from "../input/options";
import { prepare } from "../solve/prepare";
import { Subset } from "../solve/subset";
import { allocate } from "../support/arrays";
import type { Boxes, Options } from "../types";

/** Four gigabytes of answer. */
const MAX_PAIRS = 500_000_000;

/**
 * Every pair of boxes that overlap, once, as a flat array `i, j, i, j, …` with `i < j`.
 * The pairs come in no useful order, but in the same one every time.
 */
export function overlappingPairs(boxes: Boxes, options: Options = {}): Uint32Array {
  checkOptions("overlappingPairs", options, COMMON);
  return withSession(options, (session) => {
    const { core, engine } = session;
    const given = new Subset(readBoxes(boxes, options.dimensions), session.dimensions);
    const { indexed } = prepare(session, given, "overlap", false);
    const found = core.findPairs(indexed, MAX_PAIRS);
    const count = core.pairCount(found);
    if (count > MAX_PAIRS) throw new HellyError("TOO_LARGE", `more than ${MAX_PAIRS} pairs of boxes overlap`);
    const pairs = allocate(Uint32Array, 2 * count);
    const batch = engine.ints(core.pairBatch(found));
    for (let at = 0; at < pairs.length;) {
      const length = core.nextPairs(found);
      pairs.set(batch.subarray(0, length), at);
      at += length;
    }
    return pairs;
  });
}
