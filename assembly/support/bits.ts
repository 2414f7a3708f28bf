// Bitsets of boxes, 32 to a word, and rows: the non-zero words of a bitset, each after its number.
import { Ints, ints, rawInts } from "../platform/arrays";
import { lowestBit, popcount } from "../platform/math";
import { filled } from "./list";

export function wordsFor(count: i32): i32 {
  return (count + 31) >> 5;
}

export function fullBits(count: i32): Ints {
  const bits = filled(wordsFor(count), -1);
  if ((count & 31) != 0) bits[count >> 5] = ~(-1 << (count & 31));
  return bits;
}

export function hasBit(bits: Ints, index: i32): bool {
  return ((bits[index >> 5] >> (index & 31)) & 1) != 0;
}

export function setBit(bits: Ints, index: i32): void {
  bits[index >> 5] |= 1 << (index & 31);
}

export function clearBit(bits: Ints, index: i32): void {
  bits[index >> 5] &= ~(1 << (index & 31));
}

export function withoutLowest(word: i32): i32 {
  return word & ((word - 1) | 0);
}

/** The bitset of some members, which are below `count`. */
export function toBits(members: Ints, count: i32): Ints {
  const bits = ints(wordsFor(count));
  for (let i = 0; i < members.length; i++) setBit(bits, members[i]);
  return bits;
}

/** The members of a bitset, ascending. */
export function listBits(bits: Ints): Ints {
  let count = 0;
  for (let word = 0; word < bits.length; word++) count += popcount(bits[word]);
  const members = rawInts(count);
  count = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest != 0; rest = withoutLowest(rest))
      members[count++] = (word << 5) + lowestBit(rest);
  }
  return members;
}

/** The number of a row's boxes that are in `live`. */
export function countRow(row: Ints, begin: i32, end: i32, live: Ints): i32 {
  let count = 0;
  for (let i = begin; i < end; i += 2) count += popcount(row[i + 1] & live[row[i]]);
  return count;
}

/** Writes a row's boxes that are in `live` to `members`, and returns their number. */
export function listRow(row: Ints, begin: i32, end: i32, live: Ints, members: Ints): i32 {
  let count = 0;
  for (let i = begin; i < end; i += 2) {
    const word = row[i];
    for (let rest = row[i + 1] & live[word]; rest != 0; rest = withoutLowest(rest)) {
      members[count++] = (word << 5) + lowestBit(rest);
    }
  }
  return count;
}

/** The bitset of the places in `chosen` whose boxes are in `bits`. */
export function pickBits(bits: Ints, chosen: Ints): Ints {
  const picked = ints(wordsFor(chosen.length));
  for (let i = 0; i < chosen.length; i++) if (hasBit(bits, chosen[i])) setBit(picked, i);
  return picked;
}

/** The reverse of `pickBits`: writes `picked` back into `bits`. */
export function placeBits(picked: Ints, chosen: Ints, bits: Ints): void {
  for (let i = 0; i < chosen.length; i++) {
    if (hasBit(picked, i)) setBit(bits, chosen[i]);
    else clearBit(bits, chosen[i]);
  }
}
