import { Doubles, Ints, ints, rawDoubles } from "../../platform/arrays";
import { greatest, least, toDouble, toInt } from "../../platform/math";
import { Budget } from "../../search/budget";
import { NONE } from "../../support/list";
import { Chains } from "./chains";
import { Finder } from "./finder";
import { Layout, PILE } from "./layout";

/** An effort of 1 is this much work and a little more for each place, but no more than `MOST_PER_PLACE`. */
const WORK: f64 = 50e6;
const WORK_PER_PLACE: f64 = 20e3;
const MOST_PER_PLACE: f64 = 4e6;
/** The share of it for showing more labels. What is left shortens leaders, with at most this much for each. */
const SHOWING: f64 = 0.85;
const WORK_PER_LEADER: f64 = 1.5e6;
/** The heat at which shortening starts. It falls to 0. */
const HEAT: f64 = 200;
/** The search takes the places a patch at a time, so that what it knows about them stays at hand. */
const PATCH: f64 = 300;

/**
 * The search that makes room. First it shows more labels and moves those that mislead, however long the leaders get. Then it shortens the
 * leaders by simulated annealing: a change for the worse is kept at times, and ever more rarely.
 */
export class Annealer {
  private finder: Finder;
  private layout: Layout;
  private chains: Chains;
  /** The places to work for, with neighbours side by side, and the part of that list that is the current patch. */
  private movers: Ints;
  private begin: i32 = 0;
  private end: i32 = 0;
  /** For each label, the end of the last patch in whose sketch it was drawn. */
  private sketched: Ints;
  private box: Doubles = rawDoubles(4);

  constructor(finder: Finder, movers: Ints, seed: i32) {
    this.finder = finder;
    this.layout = finder.layout;
    this.chains = new Chains(finder, seed);
    this.movers = movers;
    this.sketched = ints(finder.layout.places.count);
  }

  /** Runs until the effort is spent, or a share of the time limit. */
  run(effort: f64, time: f64): void {
    const count = toDouble(this.movers.length);
    const work = effort * Math.min(WORK + WORK_PER_PLACE * count, MOST_PER_PLACE * count);
    const whole = new Budget(this.layout.places.meter, work, time);
    for (let patches = Math.ceil(count / PATCH); patches > 0 && !whole.spent; patches--) {
      this.begin = this.end;
      this.end += toInt(toDouble(this.movers.length - this.begin) / patches);
      const budget = whole.part(1 / patches, Infinity);
      if (this.countWhere(true) + this.countWhere(false) == 0) continue;
      this.sketchPatch();
      this.showMore(budget.part(SHOWING, Infinity));
      this.shorten(budget.part(1, Math.min(effort, 4) * WORK_PER_LEADER * this.countWhere(false)));
    }
  }

  private showMore(budget: Budget): void {
    const random = this.chains.random;
    for (let tried = true; tried;) {
      let lacking = 0;
      let stirred = 0;
      tried = false;
      for (let i = this.begin; i < this.end; i++) {
        if (!this.lacksRoom(this.movers[i])) continue;
        if (budget.spent) return;
        if (this.finder.prices.misleads(this.movers[i])) this.chains.tryToMove(this.movers[i], Infinity);
        else this.chains.tryToShow(this.movers[i]);
        tried = true;
        if (random.below(++lacking) == 0) stirred = i;
      }
      // Labels can jam, close to their markers or far out. So one near a hidden place is sent anywhere, or drawn in.
      const neighbour = this.movers[least(this.end - 1, greatest(this.begin, stirred + random.below(9) - 4))];
      const spot = this.layout.shown[neighbour];
      if (tried && spot != NONE && spot != this.layout.before[neighbour])
        this.chains.tryToMove(neighbour, random.below(2) == 0 ? Infinity : HEAT);
      this.layout.places.meter.spend(3.0 * (this.end - this.begin));
    }
  }

  private shorten(budget: Budget): void {
    for (let tried = true; tried;) {
      tried = false;
      for (let i = this.begin; i < this.end; i++) {
        if (!this.hasNewLeader(this.movers[i])) continue;
        if (budget.spent) return;
        this.chains.tryToMove(this.movers[i], HEAT * (1 - budget.used));
        tried = true;
      }
    }
  }

  /** Whether a place is hidden, or may be misread, or is required and collides. */
  private lacksRoom(place: i32): bool {
    return (
      this.layout.shown[place] == NONE ||
      this.finder.prices.misleads(place) ||
      (place < this.layout.places.required && this.finder.collides(place))
    );
  }

  private hasNewLeader(place: i32): bool {
    const spot = this.layout.shown[place];
    return spot != NONE && spot != this.layout.before[place] && this.layout.spots.hasLeader(spot);
  }

  /** The number of places in the patch that lack room, or else that have a new leader. */
  private countWhere(lacking: bool): i32 {
    let count = 0;
    for (let i = this.begin; i < this.end; i++)
      if (lacking ? this.lacksRoom(this.movers[i]) : this.hasNewLeader(this.movers[i])) count++;
    return count;
  }

  private sketchPatch(): void {
    const hulls = this.layout.hulls;
    const sketch = this.chains.sketch;
    sketch.clear();
    for (let i = this.begin; i < this.end && this.layout.leaders > 0; i++) {
      this.layout.writeSurroundings(this.movers[i], this.box);
      hulls.open(this.box, 0);
      for (let other = hulls.next(), seen = 0; other != NONE && seen < PILE; other = hulls.next(), seen++) {
        if (this.sketched[other] != this.end) sketch.draw(other, other);
        this.sketched[other] = this.end;
      }
    }
  }
}
