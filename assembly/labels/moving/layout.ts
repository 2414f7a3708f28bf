import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { filled, NONE, sequence } from "../../support/list";
import { Box, clamp, copyBox, enclose, pad, stretch, widen } from "../box";
import { PlaceTree } from "../place-tree";
import { Places } from "../places";
import { RoomTree } from "../room-tree";
import { Scenery } from "../scenery";
import { entersBox, linesMeet } from "../segment";
import { length, Spots } from "./spots";

/**
 * The shape of a label is five groups of four doubles:
 *
 *     0      4      8        12     16
 *     text   room   marker   hull   leader
 *
 * The room and the marker have the padding on their far sides. The room is the text, together with a linked marker
 * unless there is a leader. The hull is a box around everything.
 */
export const TEXT: i32 = 0;
export const ROOM: i32 = 4;
export const MARKER: i32 = 8;
export const HULL: i32 = 12;
export const LEADER: i32 = 16;
export const SHAPE: i32 = 20;

/** A leader stays this many pixels clear of other texts, except at its very start. */
export const CLEARANCE: f64 = 1;
export const START: f64 = 2.5;
/** Required labels can pile up without limit. A spot that is near more of them than this counts as taken. */
export const PILE: i32 = 256;
/** The work of laying out a label, and of comparing two. */
const LAY_WORK: f64 = 40;
const COMPARE_WORK: f64 = 12;

/** The labels that are shown, and the one rule for whether two of them conflict. */
export class Layout {
  places: Places;
  scenery: Scenery;
  spots: Spots;
  /** The greatest length of a leader. */
  leaders: f64;
  /** The spot that each place shows, or NONE. */
  shown: Ints;
  /** The shape of each label shown, and after those the shape on trial. */
  shapes: Doubles;
  trial: i32;
  /** The hulls of the labels shown. */
  hulls: RoomTree;
  /** For a place whose only position is left or right, 1; top or bottom, 0. That is the axis it moves along. */
  private tracks: Ints;
  /** The place and the spot on trial. */
  private place: i32 = 0;
  private spot: i32 = 0;
  private requiredSeen: i32 = 0;

  constructor(places: Places, scenery: Scenery, leaders: f64) {
    this.places = places;
    this.scenery = scenery;
    this.spots = new Spots(places, leaders);
    this.leaders = leaders;
    this.shown = filled(places.count, NONE);
    this.shapes = rawDoubles(SHAPE * (places.count + 1));
    this.trial = SHAPE * places.count;
    this.hulls = new RoomTree(new PlaceTree(places.numbers, sequence(places.count), places.meter));
    this.tracks = filled(places.count, NONE);
    for (let place = 0; place < places.count && leaders > 0; place++)
      this.tracks[place] = trackOf(places, place);
  }

  /** Shows a place's label at a spot, or hides it for NONE. */
  set(place: i32, spot: i32): void {
    this.shown[place] = spot;
    if (spot == NONE) this.hulls.drop(place);
    else {
      this.writeShape(place, spot, SHAPE * place);
      this.hulls.hold(place, this.shapes, SHAPE * place + HULL, 1);
    }
    this.places.meter.spend(2 * LAY_WORK);
  }

  /** Puts a label on trial, and begins the listing of `nextConflict`. */
  tryAt(place: i32, spot: i32): void {
    this.place = place;
    this.spot = spot;
    this.requiredSeen = 0;
    this.writeShape(place, spot, this.trial);
    this.hulls.open(this.shapes, this.trial + HULL);
    this.places.meter.spend(LAY_WORK);
  }

  /** The next shown label of another place that conflicts with the one on trial, or NONE. */
  nextConflict(): i32 {
    for (let other = this.hulls.next(); other != NONE; other = this.hulls.next()) {
      if (other < this.places.required && ++this.requiredSeen > PILE)
        return this.requiredSeen == PILE + 1 ? other : NONE;
      if (other != this.place && this.conflicts(other)) return other;
    }
    return NONE;
  }

  /** Whether the listing was cut short in a pile of required labels. */
  get piled(): bool {
    return this.requiredSeen > PILE;
  }

  /** Whether the label on trial conflicts with a shown one. */
  private conflicts(other: i32): bool {
    const shapes = this.shapes;
    const a = this.trial;
    const b = SHAPE * other;
    this.places.meter.spend(COMPARE_WORK);
    const room = b + ROOM;
    if (Box.overlaps(shapes, a + ROOM, shapes[room], shapes[room + 1], shapes[room + 2], shapes[room + 3]))
      return true;
    const mine = this.spots.hasLeader(this.spot);
    const theirs = this.spots.hasLeader(this.shown[other]);
    if ((mine && this.grazes(a, b)) || (theirs && this.grazes(b, a))) return true;
    if (mine && theirs && linesMeet(shapes, a + LEADER, b + LEADER)) return true;
    if (this.scenery.linked && (mine || theirs) && (this.covers(b, a, other) || this.covers(a, b, other)))
      return true;
    return this.tracks[other] != NONE && this.outOfOrder(other);
  }

  /**
   * Whether the shape at `a` is in the way of the linked marker of the one at `b`. One of them is on trial, and the
   * other is that of `other`. Two markers that are mere points are never in each other's way.
   */
  covers(a: i32, b: i32, other: i32): bool {
    const shapes = this.shapes;
    const x0 = shapes[b + MARKER];
    const y0 = shapes[b + MARKER + 1];
    const x1 = shapes[b + MARKER + 2];
    const y1 = shapes[b + MARKER + 3];
    if (Box.crosses(shapes, a + ROOM, x0, y0, x1, y1)) return true;
    const drawn = this.places.radius(this.place) + this.places.radius(other) > 0;
    return drawn && Box.crosses(shapes, a + MARKER, x0, y0, x1, y1);
  }

  /** Whether the leader of the shape at `a` crosses the text of the one at `b`, or passes too close to it. */
  grazes(a: i32, b: i32): bool {
    const shapes = this.shapes;
    const line = a + LEADER;
    if (!entersBox(shapes, line, 0, shapes, b + TEXT, CLEARANCE)) return false;
    const start = START / this.leaderLength(a);
    return (
      entersBox(shapes, line, start, shapes, b + TEXT, CLEARANCE) ||
      entersBox(shapes, line, 0, shapes, b + TEXT, 0)
    );
  }

  /** Places that stand in one line, with their texts on one side of it, keep their order: so do the ends of curves. */
  private outOfOrder(other: i32): bool {
    const places = this.places;
    const place = this.place;
    const along = this.tracks[other];
    const across = 1 - along;
    if (along != this.tracks[place] || places.side(place, 0, across) != places.side(other, 0, across))
      return false;
    const apart = Math.abs(places.numbers[4 * place + across] - places.numbers[4 * other + across]);
    if (apart > places.radius(place) + places.radius(other)) return false;
    const shapes = this.shapes;
    const a = this.trial + TEXT + along;
    const b = SHAPE * other + TEXT + along;
    const ahead = places.numbers[4 * place + along] - places.numbers[4 * other + along];
    return ahead * (shapes[a] + shapes[a + 2] - shapes[b] - shapes[b + 2]) < 0;
  }

  /** Writes a box around all the spots of a place. */
  writeSurroundings(place: i32, box: Doubles): void {
    const places = this.places;
    places.marker(place, box, 0);
    for (let axis = 0; axis < 2; axis++) {
      box[axis] -= places.numbers[4 * place + 2 + axis];
      box[axis + 2] += places.numbers[4 * place + 2 + axis];
    }
    const reach = this.spots.reach;
    widen(box, 0, places.gap + places.padding + (this.leaders > 0 ? reach + 1 : 0));
  }

  /**
   * Where a leader that goes `dx` across from a place at `y` ends on a text. One that comes from the side aims nearer
   * the middle of the text's height, since a corner could as well belong to the text above or below.
   */
  @inline static leaderEndY(y: f64, dx: f64, top: f64, bottom: f64): f64 {
    const inset = -larger(-0.4 * (bottom - top), -0.5 * Math.abs(dx));
    return clamp(y, top + inset, bottom - inset);
  }

  leaderLength(at: i32): f64 {
    const shapes = this.shapes;
    return length(
      shapes[at + LEADER + 2] - shapes[at + LEADER],
      shapes[at + LEADER + 3] - shapes[at + LEADER + 1],
    );
  }

  private writeShape(place: i32, spot: i32, at: i32): void {
    const places = this.places;
    const spots = this.spots;
    const shapes = this.shapes;
    spots.text(place, spot, shapes, at + TEXT);
    copyBox(shapes, at + TEXT, shapes, at + ROOM);
    places.marker(place, shapes, at + MARKER);
    if (spots.hasLeader(spot)) this.writeLeader(place, at);
    else if (this.scenery.linked) {
      stretch(shapes, at + ROOM, shapes[at + MARKER], shapes[at + MARKER + 1]);
      stretch(shapes, at + ROOM, shapes[at + MARKER + 2], shapes[at + MARKER + 3]);
    }
    pad(shapes, at + ROOM, places.padding);
    pad(shapes, at + MARKER, places.padding);
    enclose(shapes, at + ROOM, at + HULL, at + HULL);
    widen(shapes, at + HULL, this.leaders > 0 ? CLEARANCE / 2 : 0);
  }

  /** The leader points from the place to the nearest point of the text, or near it. */
  private writeLeader(place: i32, at: i32): void {
    const shapes = this.shapes;
    const x = this.places.numbers[4 * place];
    const y = this.places.numbers[4 * place + 1];
    const endX = clamp(x, shapes[at], shapes[at + 2]);
    const endY = Layout.leaderEndY(y, endX - x, shapes[at + 1], shapes[at + 3]);
    const share = this.places.radius(place) / larger(Math.abs(endX - x), Math.abs(endY - y));
    shapes[at + LEADER] = x + share * (endX - x);
    shapes[at + LEADER + 1] = y + share * (endY - y);
    shapes[at + LEADER + 2] = endX;
    shapes[at + LEADER + 3] = endY;
  }
}

function trackOf(places: Places, place: i32): i32 {
  const x = places.side(place, 0, 0);
  const y = places.side(place, 0, 1);
  for (let position = 1; position < places.positions; position++)
    if (places.side(place, position, 0) != x || places.side(place, position, 1) != y) return NONE;
  return (x == 0) == (y == 0) ? NONE : x & 1;
}
