// What the local searches share.
import { Ints } from "../../platform/arrays";
import { wordAbove } from "../../platform/lanes";
import { lowestBit } from "../../platform/math";
import { withoutLowest } from "../../support/bits";
import { Meter } from "../../support/meter";

/** The score of a place that holds nothing. */
export const EMPTY: i32 = -0x7fffffff;
export const STEPS_PER_MERGE: i32 = 2000;
/** A search ends after this many steps, so that its weights stay within 32 bits. */
export const MAX_STEPS: i32 = 20000000;

/**
 * The place of highest score outside the bitset `barred`, and of those the one with the oldest stamp. It is
 * `spared` only if there is no other. The scan starts at `word`, and once it has found something, ends
 * after `limit` words.
 */
export function highestScore(
  scores: Ints,
  stamps: Ints,
  barred: Ints,
  spared: i32,
  word: i32,
  limit: i32,
  meter: Meter,
): i32 {
  const words = barred.length;
  let best = spared;
  let bestScore = EMPTY + 1;
  let bestStamp = 0;
  let scanned = 0;
  for (; scanned < words && (scanned < limit || best == spared); scanned++) {
    let rest = wordAbove(scores, word, bestScore - 1) & ~barred[word];
    for (; rest != 0; rest = withoutLowest(rest)) {
      const place = (word << 5) + lowestBit(rest);
      const score = scores[place];
      if (place == spared || score < bestScore || (score == bestScore && stamps[place] >= bestStamp))
        continue;
      best = place;
      bestScore = score;
      bestStamp = stamps[place];
    }
    word = word + 1 == words ? 0 : word + 1;
  }
  meter.spend(100 + 5 * scanned);
  return best;
}
