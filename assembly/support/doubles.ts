/** 2^53. Sums of whole numbers are exact below it. */
export const INEXACT: f64 = 9007199254740992;
