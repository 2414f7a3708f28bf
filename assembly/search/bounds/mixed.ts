// With groups, boxes can all conflict and yet share neither a point nor a group: two positions of one label, say,
// and two of another that overlap both. Without such cliques the bound for map labels is several percent too high.
// In a plain graph, every clique is found in this way.
import { copyInts, Doubles, Ints, ints, rawInts } from "../../platform/arrays";
import { least, lowestBit } from "../../platform/math";
import { clearBit, hasBit, setBit, withoutLowest } from "../../support/bits";
import { Graph } from "../graph";

/** A search looks at this many boxes, one bit for each, and leaves out larger groups. */
const WIDTH: i32 = 32;

/** It builds a clique from each of this many of the heaviest. */
const STARTS: i32 = 4;
/** No box conflicts with itself, so these bits are never those of its conflicts. */
const UNKNOWN: i32 = -1;

export class MixedCliques {
  private graph: Graph;
  private loads: Doubles;
  private loaded: Ints;
  /** The boxes that may yet join the clique, as a list and as a bitset. The bitset is empty between searches. */
  private rivals: Ints;
  private open: Ints;
  private found: Ints;
  /** The heaviest rivals of the box at hand, heaviest first, and for each the bits of those it conflicts with. */
  private heaviest: Ints = rawInts(WIDTH + 1);
  private conflicts: Ints = rawInts(WIDTH);
  private places: Ints;

  /** `loaded` has the boxes of positive load. */
  constructor(graph: Graph, loads: Doubles, loaded: Ints) {
    this.graph = graph;
    this.loads = loads;
    this.loaded = loaded;
    this.rivals = rawInts(graph.count);
    this.open = ints(graph.all.length);
    this.found = rawInts(graph.count);
    this.places = rawInts(graph.count);
  }

  /**
   * Looks greedily for a clique of a box with a load above `limit`. Writes it, made maximal and in ascending
   * order, to the graph's `members`, and returns its size; 0 if it finds none.
   */
  find(box: i32, limit: f64): i32 {
    const graph = this.graph;
    // A clique without two loaded boxes that conflict by group alone has its load at a point.
    if (graph.dimensions > 0 && this.addMates(box, this.loaded, this.found, 0) == 0) return 0;
    const width = this.pickHeaviest(this.listRivals(box, this.loaded, this.rivals));
    let rest = this.heaviestClique(width, limit - this.loads[box]);
    if (rest == 0 && this.loads[box] <= limit) return 0;
    let size = insert(graph.members, 0, box);
    let count = this.listRivals(box, graph.all, this.rivals);
    for (; count > 0; rest = withoutLowest(rest)) {
      const next = rest != 0 ? this.heaviest[lowestBit(rest)] : this.rivals[0];
      size = insert(graph.members, size, next);
      for (let i = 0; i < count; i++) setBit(this.open, this.rivals[i]);
      const left = this.listRivals(next, this.open, this.found);
      for (let i = 0; i < count; i++) this.open[this.rivals[i] >> 5] = 0;
      copyInts(this.found, this.rivals, left);
      graph.meter.spend(20 + 2 * count);
      count = left;
    }
    return size;
  }

  /** Lists the other boxes of `among` that conflict with a box, which must be one of them. */
  private listRivals(box: i32, among: Ints, rivals: Ints): i32 {
    clearBit(among, box);
    const count = this.addMates(box, among, rivals, this.graph.list(box, among, rivals));
    setBit(among, box);
    return count;
  }

  /** Appends the boxes of `among` that conflict with a box by its group alone. */
  private addMates(box: i32, among: Ints, rivals: Ints, count: i32): i32 {
    const groups = this.graph.groups;
    const begin = groups.begin(box);
    const end = groups.end(box) - begin > WIDTH ? begin : groups.end(box);
    for (let i = begin; i < end; i++) {
      const mate = groups.members[i];
      if (hasBit(among, mate) && !this.graph.overlap(box, mate)) rivals[count++] = mate;
    }
    this.graph.meter.spend(10 + 5 * (end - begin));
    return count;
  }

  private pickHeaviest(count: i32): i32 {
    const heaviest = this.heaviest;
    let width = 0;
    for (let i = 0; i < count; i++) {
      const rival = this.rivals[i];
      let at = width;
      for (; at > 0 && this.loads[heaviest[at - 1]] < this.loads[rival]; at--)
        heaviest[at] = heaviest[at - 1];
      heaviest[at] = rival;
      width = least(width + 1, WIDTH);
    }
    this.graph.meter.spend(12 * count);
    return width;
  }

  /** The bits of those of the heaviest that conflict with the one at `place`. They are worked out when first needed. */
  private conflictsOf(place: i32): i32 {
    if (this.conflicts[place] != UNKNOWN) return this.conflicts[place];
    let bits = 0;
    for (let k = this.listRivals(this.heaviest[place], this.open, this.found) - 1; k >= 0; k--)
      bits |= 1 << this.places[this.found[k]];
    this.conflicts[place] = bits;
    return bits;
  }

  /** Returns the bits of the best clique, or 0 if none is above `floor`. */
  private heaviestClique(width: i32, floor: f64): i32 {
    const heaviest = this.heaviest;
    const loads = this.loads;
    for (let i = 0; i < width; i++) {
      setBit(this.open, heaviest[i]);
      this.places[heaviest[i]] = i;
      this.conflicts[i] = UNKNOWN;
    }
    let best = 0;
    for (let first = 0; first < least(width, STARTS); first++) {
      let chosen = 0;
      let load: f64 = 0;
      for (let open = -1, next = first; open != 0; next = lowestBit(open)) {
        chosen |= 1 << next;
        load += loads[heaviest[next]];
        open &= this.conflictsOf(next);
        // Where all that could still join is too little, the rest of this clique need not be found.
        let most = load;
        for (let rest = open; rest != 0; rest = withoutLowest(rest)) most += loads[heaviest[lowestBit(rest)]];
        if (most <= floor) break;
      }
      if (load <= floor) continue;
      floor = load;
      best = chosen;
    }
    for (let i = 0; i < width; i++) clearBit(this.open, heaviest[i]);
    this.graph.meter.spend(50 + 20 * width);
    return best;
  }
}

/** Inserts a box into an ascending list, and returns its new size. */
function insert(members: Ints, size: i32, box: i32): i32 {
  let at = size;
  for (; at > 0 && members[at - 1] > box; at--) members[at] = members[at - 1];
  members[at] = box;
  return size + 1;
}
