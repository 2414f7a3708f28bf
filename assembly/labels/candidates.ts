import { Doubles, Ints, mark, rawDoubles, rawInts, release } from "../platform/arrays";
import { greatest, least } from "../platform/math";
import { BATCH, Lattice } from "../first/lattice";
import { Coordinates } from "../geometry/rank";
import { filled, NONE } from "../support/list";
import { Box, enclose, pad, stretch, widen } from "./box";
import { Places } from "./places";
import { Barriers, Scenery } from "./scenery";
import { TakenBoxes } from "./taken-boxes";

/** Each place at each position, numbered `place * positions + position`. Two conflict where their boxes overlap. */
export class Candidates {
  places: Places;
  /**
   * The room that each needs: its text, with a linked marker, and with the padding on the far sides. After those
   * comes the hull of each place's.
   */
  boxes: Doubles;
  /** 1 where the text is inside the bounds, and off the scenery. */
  allowed: Ints;

  constructor(places: Places, scenery: Scenery) {
    const count = places.count * places.positions;
    const boxes = rawDoubles(4 * count + greatest(4 * places.count, scenery.obstacles.length));
    this.places = places;
    this.boxes = boxes;
    this.allowed = filled(count, 1);
    for (let place = 0; place < places.count; place++)
      places.allTexts(place, boxes, 4 * place * places.positions);
    const position = mark();
    if (scenery.bounds.length > 0)
      for (let box = 0; box < count; box++) if (!scenery.holds(boxes, 4 * box)) this.allowed[box] = 0;
    if (scenery.obstacles.length > 0) this.keepOff(scenery.obstacles);
    if (!scenery.linked) this.keepOffMarkers();
    if (scenery.lines.length > 0)
      this.keepOffBarriers(new Barriers(places, false, rawDoubles(0), scenery.lines));
    release(position);
    if (scenery.linked) for (let place = 0; place < places.count; place++) this.addMarker(place);
    if (places.padding > 0) for (let box = 0; box < count; box++) pad(boxes, 4 * box, places.padding);
    for (let place = 0; place < places.count; place++) this.addHull(place);
  }

  /** An empty index of them. */
  newTaken(): TakenBoxes {
    return new TakenBoxes(new Coordinates(this.boxes, this.hull(this.places.count), 2, 4), this.places.meter);
  }

  hull(place: i32): i32 {
    return this.allowed.length + place;
  }

  @inline cross(box: i32, other: i32): bool {
    const boxes = this.boxes;
    const at = 4 * other;
    return Box.crosses(boxes, 4 * box, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  private addMarker(place: i32): void {
    const places = this.places;
    const boxes = this.boxes;
    const x = places.numbers[4 * place];
    const y = places.numbers[4 * place + 1];
    const across = places.radius(place, 0);
    const down = places.radius(place, 1);
    if (across + down == 0 && places.gap == 0) return;
    for (let at = 4 * place * places.positions, end = at + 4 * places.positions; at < end; at += 4) {
      stretch(boxes, at, x - across, y - down);
      stretch(boxes, at, x + across, y + down);
    }
  }

  /** It is a hair wider than they are, so that a side of zero length on its edge lies inside it. */
  private addHull(place: i32): void {
    const first = 4 * place * this.places.positions;
    enclose(this.boxes, first, first + 4 * this.places.positions, 4 * this.hull(place));
    widen(this.boxes, 4 * this.hull(place), 0);
  }

  /** The obstacles are put after the texts for a while, and taken. Where they crowd, the lattice settles most texts. */
  private keepOff(obstacles: Doubles): void {
    const allowed = this.allowed;
    const count = allowed.length;
    const total = count + (obstacles.length >> 2);
    for (let i = 0; i < obstacles.length; i++) this.boxes[4 * count + i] = obstacles[i];
    const all = new Coordinates(this.boxes, total, 2, 4);
    const taken = new TakenBoxes(all, this.places.meter);
    const lattice = new Lattice(all);
    const batch = rawInts(BATCH);
    const passed = rawInts(BATCH);
    for (let first = count; first < total; first += BATCH) {
      const size = least(BATCH, total - first);
      for (let i = 0; i < size; i++) batch[i] = first + i;
      lattice.sift(batch, size, passed);
      for (let i = 0; i < size; i++) {
        lattice.hold(i);
        taken.take(first + i);
      }
    }
    for (let box = 0; box < count;) {
      let size = 0;
      for (; box < count && size < BATCH; box++) {
        batch[size] = box;
        size += allowed[box];
        allowed[box] = 0;
      }
      size = lattice.sift(batch, size, passed);
      for (let i = 0; i < size; i++) if (!taken.blocked(batch[passed[i]])) allowed[batch[passed[i]]] = 1;
    }
  }

  /** Whether a text overlaps its own marker, as one in the centre does, or one of no size beside a mere point. */
  private coverOwn(markers: Doubles): bool {
    const boxes = this.boxes;
    for (let own = 0, at = 0; own < markers.length; own += 4) {
      for (const end = at + 4 * this.places.positions; at < end; at += 4)
        if (Box.overlaps(markers, own, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])) return true;
    }
    return false;
  }

  /** A text may lie on its own marker. Where none does, markers are plain obstacles. */
  private keepOffMarkers(): void {
    const places = this.places;
    const markers = rawDoubles(4 * places.count);
    for (let place = 0; place < places.count; place++) places.marker(place, markers, 4 * place);
    if (this.coverOwn(markers))
      this.keepOffBarriers(new Barriers(places, true, rawDoubles(0), rawDoubles(0)));
    else this.keepOff(markers);
  }

  private keepOffBarriers(barriers: Barriers): void {
    const places = this.places;
    for (let i = 0; i < places.count; i++) {
      // In the order of a tree of the markers, each search goes much the same way as the last.
      const place = barriers.markers > 0 ? barriers.rooms.tree.members[i] : i;
      for (let box = place * places.positions, end = box + places.positions; box < end; box++)
        if (this.allowed[box] != 0 && barriers.find(place, this.boxes, 4 * box) != NONE)
          this.allowed[box] = 0;
    }
  }
}
