// With groups, boxes can all conflict and yet share neither a point nor a group: two positions of one label, say,
// and two of another that overlap both. Without such cliques the bound for map labels is several percent too high.
// In a plain graph, every clique is found in this way.
import { Doubles, Ints, rawInts } from "../../platform/arrays";
import { least, lowestBit } from "../../platform/math";
import { hasBit, withoutLowest } from "../../support/bits";
import { Graph } from "../graph";

/** A search looks at this many boxes, one bit for each, and leaves out larger groups. */
const WIDTH: i32 = 32;

export class MixedCliques {
  private graph: Graph;
  private loads: Doubles;
  private loaded: Ints;
  private rivals: Ints;
  /** The heaviest rivals of the box at hand, heaviest first, and for each the bits of those it conflicts with. */
  private heaviest: Ints = rawInts(WIDTH + 1);
  private conflicts: Ints = rawInts(WIDTH);

  /** `loaded` has the boxes of positive load. */
  constructor(graph: Graph, loads: Doubles, loaded: Ints) {
    this.graph = graph;
    this.loads = loads;
    this.loaded = loaded;
    this.rivals = rawInts(graph.count);
  }

  /**
   * Looks greedily for a clique of a box with a load above `limit`. Writes it, made maximal and in ascending
   * order, to the graph's `members`, and returns its size; 0 if it finds none.
   */
  find(box: i32, limit: f64): i32 {
    const count = this.listRivals(box);
    const chosen = this.heaviestClique(this.pickHeaviest(count), limit - this.loads[box]);
    if (chosen == 0) return 0;
    const members = this.graph.members;
    let size = insert(members, 0, box);
    for (let rest = chosen; rest != 0; rest = withoutLowest(rest))
      size = insert(members, size, this.heaviest[lowestBit(rest)]);
    for (let i = 0; i < count; i++) {
      const rival = this.rivals[i];
      let agreed = 0;
      while (agreed < size && members[agreed] != rival && this.graph.conflict(rival, members[agreed]))
        agreed++;
      if (agreed == size) size = insert(members, size, rival);
      this.graph.meter.spend(10 + 5 * agreed);
    }
    return size;
  }

  private listRivals(box: i32): i32 {
    const graph = this.graph;
    const groups = graph.groups;
    const rivals = this.rivals;
    let count = graph.list(box, graph.all, rivals);
    let place = 0;
    while (rivals[place] != box) place++;
    rivals[place] = rivals[--count];
    for (let i = groups.begin(box), end = groups.end(box) - i > WIDTH ? i : groups.end(box); i < end; i++) {
      if (!graph.overlap(box, groups.members[i])) rivals[count++] = groups.members[i];
    }
    return count;
  }

  private pickHeaviest(count: i32): i32 {
    const heaviest = this.heaviest;
    let width = 0;
    for (let i = 0; i < count; i++) {
      const rival = this.rivals[i];
      if (!hasBit(this.loaded, rival)) continue;
      let at = width;
      for (; at > 0 && this.loads[heaviest[at - 1]] < this.loads[rival]; at--)
        heaviest[at] = heaviest[at - 1];
      heaviest[at] = rival;
      width = least(width + 1, WIDTH);
    }
    return width;
  }

  /** Starts from each of the heaviest in turn. Returns the bits of the best clique, or 0 if none is above `floor`. */
  private heaviestClique(width: i32, floor: f64): i32 {
    const heaviest = this.heaviest;
    const conflicts = this.conflicts;
    for (let i = 0; i < width; i++) {
      conflicts[i] = 0;
      for (let k = 0; k < i; k++) {
        if (!this.graph.conflict(heaviest[i], heaviest[k])) continue;
        conflicts[i] |= 1 << k;
        conflicts[k] |= 1 << i;
      }
    }
    let best = 0;
    for (let first = 0; first < width; first++) {
      let chosen = 0;
      let load: f64 = 0;
      for (let open = -1, next = first; open != 0; next = lowestBit(open)) {
        chosen |= 1 << next;
        load += this.loads[heaviest[next]];
        open &= conflicts[next];
      }
      if (load <= floor) continue;
      floor = load;
      best = chosen;
    }
    this.graph.meter.spend(100 + 6 * width * width);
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
