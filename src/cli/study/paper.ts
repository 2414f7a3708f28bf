export const CITATION =
  "Mandal, Ghosh, Roy and Nandy, “Greedy is good: an experimental study on minimum clique cover and maximum " +
  "independent set problems for randomly generated rectangles” (arXiv 1212.0640)";

export const PAPER_INSTANCES = 20;

/** The paper's Table 1: for each n, the mean size for each algorithm, in the order of `PAPER_ALGORITHMS`. */
export const TABLE_1 = new Map([
  [500, [87, 53, 48, 46, 41]],
  [1000, [137, 77, 71, 64, 55]],
  [5000, [367, 195, 180, 155, 124]],
  [10000, [560, 281, 262, 219, 172]],
  [15000, [709, 353, 327, 271, 210]],
  [20000, [851, 414, 382, 313, 240]],
  [25000, [971, 467, 432, 354, 270]],
  [30000, [1080, 515, 478, 388, 294]],
  [35000, [1183, 557, 514, 415, 311]],
  [40000, [1282, 604, 559, 452, 341]],
  [45000, [1369, 642, 596, 475, 356]],
  [50000, [1456, 677, 628, 504, 375]],
]);
