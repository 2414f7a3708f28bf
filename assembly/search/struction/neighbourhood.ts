import { Doubles, Ints, ints, rawDoubles, rawInts } from "../../platform/arrays";
import { larger, least, lowestBit } from "../../platform/math";
import { hasBit, setBit, withoutLowest, wordsFor } from "../../support/bits";
import { List } from "../../support/list";
import { Editable } from "./editable";

/** A set of neighbours is two words, low and high. */
export const MAX_DEGREE: i32 = 64;
const MAX_SETS: i32 = 1024;
/** The words of a set of outer vertices. */
const OUTER_WORDS: i32 = 16;

/**
 * The surroundings of one vertex, the centre, as bits. Its neighbours are the inner vertices, and their other
 * neighbours the outer ones. A heavy set is an independent set of inner vertices that outweighs the centre: some
 * best answer has either the centre or a heavy set.
 */
export class Neighbourhood {
  centre: i32 = 0;
  degree: i32 = 0;
  inner: Ints = rawInts(MAX_DEGREE);
  outer: List = new List(0);
  /** The heavy sets, and by how much each outweighs the centre. */
  count: i32 = 0;
  gains: Doubles = rawDoubles(MAX_SETS);
  private sets: Ints = rawInts(2 * MAX_SETS);
  /** The outer vertices next to each heavy set, and next to each inner vertex: `words` words each. */
  private reach: Ints = rawInts(OUTER_WORDS * MAX_SETS);
  private innerReach: Ints = rawInts(OUTER_WORDS * MAX_DEGREE);
  private words: i32 = 0;
  /** Of the centre, and of the inner vertices. */
  private weight: f64 = 0;
  private weights: Doubles = rawDoubles(MAX_DEGREE);
  /** For each inner vertex, the set of the others that are not next to it. */
  private apart: Ints = rawInts(2 * MAX_DEGREE);
  /** Two words for each vertex of the graph, which are 0 between calls. */
  private marks: Ints = ints(0);
  private steps: i32 = 0;
  private room: i32 = 0;

  /** Lets go of what it allocated for the last graph, which may have been released. */
  forget(): void {
    this.marks = ints(0);
    this.outer = new List(64);
  }

  /** The centre has at most MAX_DEGREE neighbours. */
  load(graph: Editable, centre: i32): void {
    if (this.marks.length < 2 * graph.count) this.marks = ints(2 * graph.weights.length);
    const lists = graph.lists.items;
    const marks = this.marks;
    const inner = this.inner;
    const degree = graph.degree(centre);
    for (let i = 0, at = graph.begin(centre); i < degree; i++) {
      const vertex = lists[at + i];
      inner[i] = vertex;
      this.weights[i] = graph.weights[vertex];
      marks[2 * vertex + (i >> 5)] = 1 << (i & 31);
    }
    const allLow = firstBits(degree);
    const allHigh = firstBits(degree - 32);
    let work = 0;
    for (let i = 0; i < degree; i++) {
      const vertex = inner[i];
      const end = graph.end(vertex);
      let low = marks[2 * vertex];
      let high = marks[2 * vertex + 1];
      for (let at = graph.begin(vertex); at < end; at++) {
        low |= marks[2 * lists[at]];
        high |= marks[2 * lists[at] + 1];
      }
      this.apart[2 * i] = allLow & ~low;
      this.apart[2 * i + 1] = allHigh & ~high;
      work += 20 + graph.degree(vertex);
    }
    for (let i = 0; i < degree; i++) marks[2 * inner[i] + (i >> 5)] = 0;
    this.centre = centre;
    this.weight = graph.weights[centre];
    this.degree = degree;
    graph.meter.spend(40 + work);
  }

  /** Whether an inner vertex is plainly in no heavy set: cliques that cover its possible partners are too light. */
  isLight(index: i32): bool {
    const apart = this.apart;
    let spare = this.weight - this.weights[index];
    let low = apart[2 * index];
    let high = apart[2 * index + 1];
    while ((low | high) != 0 && spare > 0) {
      let heaviest: f64 = 0;
      for (let openLow = low, openHigh = high; (openLow | openHigh) != 0;) {
        const next = firstOf(openLow, openHigh);
        if (next < 32) low &= ~(1 << next);
        else high &= ~(1 << (next - 32));
        openLow &= low & ~apart[2 * next];
        openHigh &= high & ~apart[2 * next + 1];
        heaviest = larger(heaviest, this.weights[next]);
      }
      spare -= heaviest;
    }
    return spare >= 0 && (low | high) == 0;
  }

  /**
   * Lists the heavy sets, less each for which another is as heavy and blocks no other outer vertex. Returns false
   * if that takes a list of more than `room`.
   */
  findHeavySets(graph: Editable, room: i32): bool {
    this.count = 0;
    this.room = least(room, MAX_SETS);
    this.steps = 4 * room;
    const listed = this.extend(0, 0, firstBits(this.degree), firstBits(this.degree - 32), -this.weight);
    graph.meter.spend(8 * (4 * room - this.steps));
    if (!listed || !this.findOuter(graph)) return false;
    graph.meter.spend(this.dropNeedless());
    return true;
  }

  private extend(low: i32, high: i32, openLow: i32, openHigh: i32, gain: f64): bool {
    while ((openLow | openHigh) != 0) {
      if (--this.steps < 0) return false;
      const next = firstOf(openLow, openHigh);
      const nextLow = low | (openLow & ~withoutLowest(openLow));
      const nextHigh = next < 32 ? high : high | (1 << (next - 32));
      const nextGain = gain + this.weights[next];
      openLow &= ~nextLow;
      openHigh &= ~nextHigh;
      if (nextGain > 0) {
        if (this.count == this.room) return false;
        this.sets[2 * this.count] = nextLow;
        this.sets[2 * this.count + 1] = nextHigh;
        this.gains[this.count++] = nextGain;
      }
      const restLow = openLow & this.apart[2 * next];
      const restHigh = openHigh & this.apart[2 * next + 1];
      if ((restLow | restHigh) != 0 && !this.extend(nextLow, nextHigh, restLow, restHigh, nextGain))
        return false;
    }
    return true;
  }

  /** False if the outer vertices are too many. */
  private findOuter(graph: Editable): bool {
    const lists = graph.lists.items;
    const marks = this.marks;
    const inner = this.inner;
    const outer = this.outer;
    const reach = this.innerReach;
    // A mark is an outer vertex's place plus 2. The others have 1.
    marks[2 * this.centre] = 1;
    for (let i = 0; i < this.degree; i++) marks[2 * inner[i]] = 1;
    outer.length = 0;
    let work = 0;
    for (let i = 0; i < this.degree; i++) {
      for (let word = 0; word < OUTER_WORDS; word++) reach[OUTER_WORDS * i + word] = 0;
      for (let at = graph.begin(inner[i]), end = graph.end(inner[i]); at < end; at++) {
        const vertex = lists[at];
        if (marks[2 * vertex] == 0) {
          marks[2 * vertex] = outer.length + 2;
          outer.push(vertex);
        }
        const place = marks[2 * vertex] - 2;
        if (place >= 0 && place < 32 * OUTER_WORDS) setBit(reach, 32 * OUTER_WORDS * i + place);
      }
      work += 20 + 4 * graph.degree(inner[i]);
    }
    marks[2 * this.centre] = 0;
    for (let i = 0; i < this.degree; i++) marks[2 * inner[i]] = 0;
    for (let i = 0; i < outer.length; i++) marks[2 * outer.items[i]] = 0;
    this.words = wordsFor(outer.length);
    graph.meter.spend(work);
    return this.words <= OUTER_WORDS;
  }

  /** Returns the work. */
  private dropNeedless(): i32 {
    const words = this.words;
    const reach = this.reach;
    const listed = this.count;
    let kept = 0;
    let work = 0;
    for (let set = 0; set < listed; set++) {
      for (let word = 0; word < words; word++) reach[words * set + word] = 0;
      for (let half = 0; half < 2; half++) {
        for (let rest = this.sets[2 * set + half]; rest != 0; rest = withoutLowest(rest)) {
          const from = OUTER_WORDS * (32 * half + lowestBit(rest));
          for (let word = 0; word < words; word++) reach[words * set + word] |= this.innerReach[from + word];
        }
      }
      let rival = kept - 1;
      while (rival >= 0 && !this.serves(rival, set)) rival--;
      work += 30 + 3 * (kept - rival);
      if (rival >= 0) continue;
      for (let other = kept - 1; other >= 0; other--) if (this.serves(set, other)) this.move(--kept, other);
      this.move(set, kept++);
      work += 3 * kept;
    }
    this.count = kept;
    return work;
  }

  /** Whether a heavy set can stand in for another in any answer. */
  private serves(set: i32, other: i32): bool {
    const words = this.words;
    const reach = this.reach;
    for (let word = 0; word < words; word++)
      if ((reach[words * set + word] & ~reach[words * other + word]) != 0) return false;
    return this.gains[set] >= this.gains[other];
  }

  private move(from: i32, to: i32): void {
    const words = this.words;
    this.sets[2 * to] = this.sets[2 * from];
    this.sets[2 * to + 1] = this.sets[2 * from + 1];
    this.gains[to] = this.gains[from];
    for (let word = 0; word < words; word++) this.reach[words * to + word] = this.reach[words * from + word];
  }

  /** Whether an inner vertex is in any of the heavy sets. */
  isUsed(index: i32): bool {
    for (let set = 0; set < this.count; set++) if (hasBit(this.sets, 64 * set + index)) return true;
    return false;
  }

  /** Whether a heavy set is next to the outer vertex at `place`. */
  reaches(set: i32, place: i32): bool {
    return hasBit(this.reach, 32 * this.words * set + place);
  }

  /** Writes the vertices of a heavy set to `members`, and returns their number. */
  listSet(set: i32, members: Ints): i32 {
    let count = 0;
    for (let i = 0; i < this.degree; i++)
      if (hasBit(this.sets, 64 * set + i)) members[count++] = this.inner[i];
    return count;
  }
}

/** A word with its first `count` bits set, for any count. */
function firstBits(count: i32): i32 {
  return count >= 32 ? -1 : count <= 0 ? 0 : ~(-1 << count);
}

function firstOf(low: i32, high: i32): i32 {
  return low != 0 ? lowestBit(low) : 32 + lowestBit(high);
}
