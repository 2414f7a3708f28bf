import { Doubles, Ints, rawDoubles } from "../../platform/arrays";
import { larger } from "../../platform/math";
import { filled, NONE, sequence } from "../../support/list";
import { Box, copyBox, enclose, pad, stretch, widen } from "../box";
import { PlaceTree } from "../place-tree";
import { Places } from "../places";
import { RoomTree } from "../room-tree";
import { Scenery } from "../scenery";
import { entersBox, linesMeet } from "../segment";
import { apart, distanceTo, lead, MARGIN, merge, roundness } from "./clarity";
import { HULL, LEADER, MARKER, ROOM, SHAPE, TEXT, writeLeader } from "./shape";
import { length, Spots } from "./spots";

/**
 * A leader stays this many pixels clear of other texts, except at its very start. Many pass at exactly one pixel, and
 * rounding must not decide about those.
 */
export const CLEARANCE: f64 = 0.999999;
export const START: f64 = 2.5;
/** Leaders that pass within this many pixels of each other meet, whatever the rounding. */
const TOUCH: f64 = 0.01;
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
  /** The spot that each had in the previous result, or NONE. It follows a label that is nudged from there. */
  before: Ints;
  /** The places from this index of the caller's on are new since the previous result. */
  known: i32 = 0;
  /** The order in which places claim room in a stack. Those of one rank go by their order along it. */
  ranks: Doubles;
  /** The shape of each label shown, and after those the shape on trial. */
  shapes: Doubles;
  trial: i32;
  /** The hulls of the labels shown. */
  hulls: RoomTree;
  /** For a place whose only position is left or right, 1; top or bottom, 0. That is the axis it moves along. */
  tracks: Ints;
  /** For a place in a stack, its only spot; else NONE. The box of its text there is kept apart, free of rounding. */
  pins: Ints;
  pinnedTexts: Doubles;
  /** For such a place, the coordinate across the stack of the line that all its leaders fan out from. */
  fans: Doubles;
  /** For a place that its stack has room for, a number that names the stack; else NONE. */
  stacks: Ints;
  /** The place and the spot on trial. */
  private place: i32 = 0;
  private spot: i32 = 0;
  private requiredSeen: i32 = 0;

  constructor(places: Places, scenery: Scenery, leaders: f64, pixel: f64) {
    this.places = places;
    this.scenery = scenery;
    this.spots = new Spots(places, leaders, pixel);
    this.leaders = leaders;
    this.shown = filled(places.count, NONE);
    this.before = filled(places.count, NONE);
    this.ranks = rawDoubles(places.count);
    this.pins = filled(places.count, NONE);
    this.pinnedTexts = rawDoubles(4 * places.count);
    this.fans = rawDoubles(places.count);
    this.stacks = filled(places.count, NONE);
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
    return this.nextConflictBefore(this.places.count);
  }

  /** The same, of the places that are more important than `end`. */
  nextConflictBefore(end: i32): i32 {
    for (let other = this.hulls.next(); other != NONE; other = this.hulls.next()) {
      if (other < this.places.required && ++this.requiredSeen > PILE)
        return this.requiredSeen == PILE + 1 && other < end ? other : NONE;
      if (other < end && other != this.place && this.conflicts(other)) return other;
    }
    return NONE;
  }

  /** Whether no shown label of another place conflicts with a label at a spot. */
  isFree(place: i32, spot: i32): bool {
    this.tryAt(place, spot);
    return this.nextConflict() == NONE;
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
    // A stack has kept its labels apart already, and its leaders may pass closer to its texts than others may.
    const stacked = this.stacks[other] != NONE && this.stacks[other] == this.stacks[this.place];
    if (stacked && this.spot == this.pins[this.place] && this.shown[other] == this.pins[other]) return false;
    const room = b + ROOM;
    if (Box.overlaps(shapes, a + ROOM, shapes[room], shapes[room + 1], shapes[room + 2], shapes[room + 3]))
      return true;
    const mine = this.spots.hasLeader(this.spot);
    const theirs = this.spots.hasLeader(this.shown[other]);
    if ((mine && this.grazes(a, b)) || (theirs && this.grazes(b, a))) return true;
    if (mine && theirs && this.leadersMeet(a, b)) return true;
    if (this.scenery.linked && this.leaders > 0)
      if (this.blocksMarker(other) || this.hinders(this.place, this.spot, a, other, b)) return true;
    return this.tracks[other] != NONE && this.outOfOrder(other);
  }

  /** Whether a shown label is in the way of the linked marker of the one on trial, wherever that one's text goes. */
  blocksMarker(other: i32): bool {
    return (
      this.markersMeet(this.place, other) ||
      this.hinders(other, this.shown[other], SHAPE * other, this.place, this.trial)
    );
  }

  /**
   * Whether a label, whose shape is at `a`, covers the linked marker of `other`, whose shape is at `b`, or could be
   * taken for the name of that marker.
   */
  private hinders(place: i32, spot: i32, a: i32, other: i32, b: i32): bool {
    const shapes = this.shapes;
    const spots = this.spots;
    const marker = b + MARKER;
    if (
      Box.crosses(
        shapes,
        a + ROOM,
        shapes[marker],
        shapes[marker + 1],
        shapes[marker + 2],
        shapes[marker + 3],
      )
    )
      return true;
    if (spots.hasLeader(spot) || spot == spots.center) return false;
    return (
      lead(this.places, place, other, shapes, a + TEXT) < MARGIN * spots.pixel &&
      !merge(this.places, place, other)
    );
  }

  leadersMeet(a: i32, b: i32): bool {
    return linesMeet(this.shapes, a + LEADER, b + LEADER, TOUCH * this.spots.pixel);
  }

  /** Whether the markers of two places are less than the padding apart. Two mere points never are. */
  markersMeet(place: i32, other: i32): bool {
    const places = this.places;
    let size: f64 = 0;
    for (let axis = 0; axis < 2; axis++) {
      if (apart(places, place, other, axis) >= places.padding) return false;
      size += places.radius(place, axis) + places.radius(other, axis);
    }
    return size > 0;
  }

  /** Whether the leader of the shape at `a` crosses the text of the one at `b`, or passes too close to it. */
  grazes(a: i32, b: i32): bool {
    const shapes = this.shapes;
    const line = a + LEADER;
    const clearance = CLEARANCE * this.spots.pixel;
    if (!entersBox(shapes, line, 0, shapes, b + TEXT, clearance)) return false;
    const start = (START * this.spots.pixel) / this.leaderLength(a);
    return (
      entersBox(shapes, line, start, shapes, b + TEXT, clearance) ||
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
    if (apart(places, place, other, across) > 0) return false;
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
    // A text without a leader also minds the markers that are about as near to it as its own.
    const doubt = roundness(places, place) / 2 + 1.5 * places.gap + 8 * this.spots.pixel;
    widen(
      box,
      0,
      places.gap +
        places.padding +
        (this.leaders > 0 ? larger(this.spots.reach + this.spots.pixel, doubt) : 0),
    );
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
    const pinned = spot == this.pins[place];
    if (pinned) copyBox(this.pinnedTexts, 4 * place, shapes, at + TEXT);
    else spots.text(place, spot, shapes, at + TEXT);
    copyBox(shapes, at + TEXT, shapes, at + ROOM);
    places.marker(place, shapes, at + MARKER);
    let margin: f64 = 0;
    if (spots.hasLeader(spot))
      writeLeader(places, place, shapes, at, pinned ? this.tracks[place] : NONE, this.fans[place]);
    else if (this.scenery.linked) {
      if (this.leaders > 0)
        margin =
          larger(distanceTo(places, place, roundness(places, place), shapes, at + TEXT), 0) +
          MARGIN * spots.pixel;
      stretch(shapes, at + ROOM, shapes[at + MARKER], shapes[at + MARKER + 1]);
      stretch(shapes, at + ROOM, shapes[at + MARKER + 2], shapes[at + MARKER + 3]);
    }
    pad(shapes, at + ROOM, places.padding);
    pad(shapes, at + MARKER, places.padding);
    enclose(shapes, at + ROOM, at + HULL, at + HULL);
    widen(shapes, at + HULL, this.leaders > 0 ? margin + (CLEARANCE / 2) * spots.pixel : 0);
  }
}

function trackOf(places: Places, place: i32): i32 {
  const x = places.side(place, 0, 0);
  const y = places.side(place, 0, 1);
  for (let position = 1; position < places.positions; position++)
    if (places.side(place, position, 0) != x || places.side(place, position, 1) != y) return NONE;
  return (x == 0) == (y == 0) ? NONE : x & 1;
}
