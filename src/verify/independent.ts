import { readBoxes } from "../input/boxes";
import {
  addUp,
  type Case,
  checkBound,
  checkField,
  type Fields,
  malformed,
  readFields,
  readIndices,
  readList,
  readNumbers,
} from "./claim";
import { join, range } from "./join";
import { readMixed } from "./mixed";

/** Boxes are paid in batches of at least this many, so that a false certificate is refused early. */
const BATCH = 4096;

/**
 * How far a bound may lie above an optimal answer of `size` boxes, as the solver rounds each weight up. A proof by
 * HiGHS, which is `exact`, adds 2^-32 of the bound.
 */
function weightRounding({ weights }: Case, size: number, exact: boolean): number {
  let step = 0;
  let whole = true;
  for (const weight of weights) {
    step += Math.max(weight, 0) * 2 ** -45;
    whole &&= weight <= 0 || Number.isInteger(weight);
  }
  return whole && step < 64 ? 0 : (size + (exact ? 2 ** 13 : 0)) * step;
}

export function checkIndependent(given: Case, result: Fields, algorithm?: string): void {
  // To `priority` a weight is only a place in line.
  const anyWeight = (result.algorithm ?? algorithm) === "priority";
  const { boxes, weights, groups, fixed, obstacles, numberOf, report } = given;
  const indices = readIndices("indices", result.indices, given.count);
  const [weight, slack] = addUp(indices.map((box) => weights[box]));
  checkField(given, result, "size", indices.length);
  checkField(given, result, "weight", weight, slack);

  const FIXED = 1;
  const SELECTED = 2;
  const state = new Uint8Array(given.count);
  const holders = new Int32Array(given.count).fill(-1);
  for (const box of fixed) state[box] = FIXED;
  for (const box of indices) {
    if (weights[box] <= 0 && !anyWeight && state[box] !== FIXED)
      report(`box ${numberOf(box)} is selected, but weighs ${weights[box]}`);
    state[box] = SELECTED;
    const group = groups?.[box] ?? -1;
    if (group < 0) continue;
    if (holders[group] >= 0)
      report(`boxes ${numberOf(holders[group])} and ${numberOf(box)} are in one group`);
    holders[group] = box;
  }
  for (const box of fixed)
    if (state[box] !== SELECTED) report(`box ${numberOf(box)} is fixed, but not selected`);
  findOverlaps(given, indices, boxes, indices, (box, other) => {
    if (box < other) report(`boxes ${numberOf(box)} and ${numberOf(other)} overlap`);
    return box < other;
  });
  findOverlaps(given, indices, obstacles, undefined, (box, obstacle) => {
    report(`box ${numberOf(box)} overlaps obstacle ${obstacle}`);
    return true;
  });

  const bound = checkBound(
    given,
    result,
    1,
    weight,
    slack,
    weightRounding(given, indices.length, result.algorithm === "exact"),
  );
  if (result.certificate === undefined) return;
  const [proved, error] = provedBound(given, readFields("certificate", result.certificate));
  if (!(bound === proved || bound >= proved - error)) {
    report(`upperBound is ${bound}, but the certificate proves only ${proved}`);
  }
}

/** Calls `found` for the chosen `others` that a listed box overlaps or contains, until it returns true. */
function findOverlaps(
  { space, boxes }: Case,
  listed: ArrayLike<number>,
  others: Float64Array,
  chosen: ArrayLike<number> | undefined,
  found: (box: number, other: number) => boolean,
  whole = false,
): void {
  if ((chosen ?? others).length === 0) return;
  join(space.dimensions, space.reach(boxes, listed), space.reach(others, chosen), (i, j) => {
    const other = chosen ? chosen[j] : j;
    return space.meets(boxes, listed[i], others, other, whole) && found(listed[i], other);
  });
}

/** The boxes that could add weight to the fixed ones. */
function findCandidates(given: Case): Uint32Array {
  const { boxes, weights, groups, fixed, obstacles } = given;
  const all = range(given.count);
  const barred = new Uint8Array(given.count);
  const bar = (box: number): boolean => Boolean((barred[box] = 1));
  // A box overlaps itself, so this bars the fixed boxes too.
  findOverlaps(given, all, boxes, fixed, bar);
  findOverlaps(given, all, obstacles, undefined, bar);
  const taken = new Set(Array.from(fixed, (box) => groups?.[box] ?? -1));
  return all.filter(
    (box) => weights[box] > 0 && !barred[box] && !(groups && groups[box] >= 0 && taken.has(groups[box])),
  );
}

/** Checks that the values of the cliques that hold each candidate add up to its weight (it is then "paid"), and returns the bound that follows, with its rounding error. */
function provedBound(given: Case, certificate: Fields): [number, number] {
  const { space, weights, groups, numberOf, report } = given;
  const cells = readBoxes(readList("certificate.cells", certificate.cells), space.dimensions, "cell");
  const named = readIndices("certificate.groups", certificate.groups, given.count, false);
  const cellCount = space.count(cells);
  const mixed = readMixed(given, certificate.mixed);
  const firstMixed = cellCount + named.length;
  const length = firstMixed + mixed.count;
  const values = readNumbers(
    "certificate.values",
    certificate.values,
    "finite and 0 or more",
    () => true,
    length,
  );
  const parts = readNumbers(
    "certificate.parts",
    certificate.parts,
    "a whole number",
    Number.isInteger,
    length,
  );

  const entries: number[][] = [];
  named.forEach((box, i) => {
    if (!groups || groups[box] < 0) malformed(`certificate.groups: box ${box} is in no group`);
    (entries[groups[box]] ??= []).push(cellCount + i);
  });

  const candidates = findCandidates(given);
  const common = new Float64Array(given.count);
  const best = new Float64Array(given.count);
  const byPart = new Array<Map<number, number> | undefined>(given.count);
  const isPaid = (box: number): boolean => common[box] + best[box] >= weights[box];
  const pay = (box: number, entry: number): boolean => {
    const part = parts[entry];
    const sum = values[entry] + (byPart[box]?.get(part) ?? 0);
    if (part === 0) common[box] += sum;
    else best[box] = Math.max(best[box], sum);
    if (isPaid(box)) byPart[box] = undefined;
    else if (part > 0) (byPart[box] ??= new Map()).set(part, sum);
    return isPaid(box);
  };
  for (let first = 0, size = BATCH; first < candidates.length; first += size, size += cellCount) {
    const batch = candidates.subarray(first, first + size);
    if (groups) for (const box of batch) entries[groups[box]]?.some((entry) => pay(box, entry));
    findOverlaps(given, batch, cells, undefined, pay, true);
    const paidBy = new Set<number>();
    const payMixed = (box: number, cell: number): boolean => {
      const key = mixed.cliques[cell] * given.count + box;
      if (paidBy.has(key) || (mixed.groups[cell] >= 0 && mixed.groups[cell] !== groups?.[box])) return false;
      paidBy.add(key);
      return pay(box, firstMixed + mixed.cliques[cell]);
    };
    findOverlaps(given, batch, mixed.cells, undefined, payMixed, true);
    for (const box of batch) {
      if (isPaid(box)) continue;
      report(
        `the certificate pays box ${numberOf(box)} only ${common[box] + best[box]} of its weight ${weights[box]}`,
      );
    }
  }

  const totals = new Map<number, number>();
  let whole = candidates.every((box) => Number.isInteger(weights[box]));
  values.forEach((value, entry) => {
    const before = totals.get(parts[entry]) ?? 0;
    const after = before + value;
    totals.set(parts[entry], after);
    // A total that was rounded could fall just short of an integer, and must not be rounded down.
    whole &&= after - before === value && after - value === before;
    whole &&= parts[entry] > 0 || Number.isInteger(value);
  });
  const total = [...totals.values()].reduce((sum, value) => sum + (whole ? Math.floor(value) : value), 0);
  const [proved, error] = addUp([...Array.from(given.fixed, (box) => weights[box]), total]);
  return [proved, given.fixed.length > 0 ? error : 0];
}
