// With groups, boxes can all conflict and yet share neither a point nor a group: two positions of one label, say,
// and two of another that overlap both. Without such cliques the bound for map labels is several percent too high.
// In a plain graph, every clique is found in this way.
import { Doubles, Ints, ints, rawInts } from "../../platform/arrays";
import { least, lowestBit } from "../../platform/math";
import { clearBit, hasBit, setBit, withoutLowest } from "../../support/bits";
import { Graph } from "../graph";
import { GrowingClique } from "./growing-clique";

/** A search looks at this many boxes, one bit for each. */
const WIDTH: i32 = 32;
/** It builds a clique from each of this many of the heaviest. */
const STARTS: i32 = 3;
/** No box conflicts with itself, so these bits are never those of its conflicts. */
const UNKNOWN: i32 = -1;

export class MixedCliques {
  private graph: Graph;
  private loads: Doubles;
  private loaded: Ints;
  private clique: GrowingClique;
  private found: Ints;
  /** The bitset of `heaviest`. It is empty between searches. */
  private open: Ints;
  /** The heaviest rivals of the box at hand, heaviest first, and for each the bits of those it conflicts with. */
  private heaviest: Ints = rawInts(WIDTH + 1);
  private conflicts: Ints = rawInts(WIDTH);
  private places: Ints;

  /** `loaded` has the boxes of positive load. */
  constructor(graph: Graph, loads: Doubles, loaded: Ints) {
    this.graph = graph;
    this.loads = loads;
    this.loaded = loaded;
    this.clique = new GrowingClique(graph);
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
    if (graph.dimensions > 0 && !this.hasLoadedMate(box)) return 0;
    const width = this.pickHeaviest(this.listRivals(box, this.loaded));
    let rest = this.heaviestClique(width, limit - this.loads[box]);
    if (rest == 0 && this.loads[box] <= limit) return 0;
    this.clique.start(box, graph.all);
    for (; rest != 0; rest = withoutLowest(rest)) this.clique.offer(this.heaviest[lowestBit(rest)]);
    return this.clique.finish();
  }

  /** Writes to `found` the other boxes of `among` that conflict with a box, which must be one of them. */
  private listRivals(box: i32, among: Ints): i32 {
    clearBit(among, box);
    const count = this.graph.rows.list(box, among, this.found);
    setBit(among, box);
    return count;
  }

  /** Whether a loaded box conflicts with this one by a group that is not large, and not by overlap. */
  private hasLoadedMate(box: i32): bool {
    const graph = this.graph;
    const groups = graph.groups;
    if (graph.largeGroups.end(box) > 0) return false;
    for (let i = groups.begin(box), end = groups.end(box); i < end; i++)
      if (hasBit(this.loaded, groups.members[i]) && !graph.overlap(box, groups.members[i])) return true;
    return false;
  }

  private pickHeaviest(count: i32): i32 {
    const heaviest = this.heaviest;
    let width = 0;
    for (let i = 0; i < count; i++) {
      const rival = this.found[i];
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
    for (let k = this.listRivals(this.heaviest[place], this.open) - 1; k >= 0; k--)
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
