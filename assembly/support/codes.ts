// The numbers whose meaning the core shares with its wrapper. It imports nothing, so src/ may import it.

/** Open boxes that overlap when their real interiors meet. */
export const OPEN: i32 = 0;
/**
 * Open boxes that overlap when one double pierces both. Two that share only the gap between adjacent doubles do not
 * overlap, and a side with no double inside stands for its minimum.
 */
export const OPEN_DOUBLES: i32 = 1;
export const CLOSED: i32 = 2;
/** For the sieve: keep each box that is undominated under OPEN or under OPEN_DOUBLES. */
export const EITHER_OPEN: i32 = 3;

/** Boxes are crowded when each overlaps more than this many others, on average. */
export const CROWDED: f64 = 12;

/** A share of 1 in a fractional independent set. */
export const WHOLE: f64 = 16777216;

/** The kinds of clique that are not groups: boxes that share a point, and boxes that conflict in mixed ways. */
export const POINT: i32 = -1;
export const MIXED: i32 = -2;
