import { Doubles, Ints, rawDoubles } from "../platform/arrays";
import { larger, toDouble, toInt } from "../platform/math";
import { List, NONE, sequence } from "../support/list";
import { clamp, stretch, widen } from "./box";
import { PlaceTree } from "./place-tree";
import { Places } from "./places";
import { RoomTree } from "./room-tree";
import { entersBox } from "./segment";

/** The box around a long slanting line is mostly empty, so the line is indexed in pieces of about this size. */
const PIECE: f64 = 32;
const MAX_PIECES: f64 = 32;

/** What the caller draws besides the labels, and where. Each array may be empty. */
export class Scenery {
  /** Whether a marker is shown only with its text. If not, every marker is scenery. */
  linked: bool;
  bounds: Doubles;
  obstacles: Doubles;
  /** x1, y1, x2, y2 of each straight stretch of the caller's lines. */
  lines: Doubles;

  constructor(linked: bool, bounds: Doubles, obstacles: Doubles, lines: Doubles) {
    this.linked = linked;
    this.bounds = bounds;
    this.obstacles = obstacles;
    this.lines = lines;
  }

  /** Whether the box at `at` is inside the bounds. */
  @inline holds(boxes: Doubles, at: i32): bool {
    const bounds = this.bounds;
    if (bounds.length == 0) return true;
    const across = boxes[at] >= bounds[0] && boxes[at + 2] <= bounds[2];
    return across && boxes[at + 1] >= bounds[1] && boxes[at + 3] <= bounds[3];
  }
}

/** An index of things that text stays off. They are numbered: first markers, then obstacles, then pieces of lines. */
export class Barriers {
  /** The box of each. */
  boxes: Doubles;
  /** The first that is not a marker, and the first that is a piece of a line. */
  markers: i32;
  solids: i32;
  rooms: RoomTree;
  private lines: Doubles;
  /** For each piece, where its line starts in `lines`. */
  private pieces: Ints;

  constructor(places: Places, withMarkers: bool, obstacles: Doubles, lines: Doubles) {
    const markers = withMarkers ? places.count : 0;
    const solids = markers + (obstacles.length >> 2);
    const pieces = new List(16);
    for (let at = 0; at < lines.length; at += 4)
      for (let i = piecesOf(lines, at); i > 0; i--) pieces.push(at);
    const count = solids + pieces.length;
    const boxes = rawDoubles(4 * count);
    for (let place = 0; place < markers; place++) places.marker(place, boxes, 4 * place);
    for (let i = 0; i < obstacles.length; i++) boxes[4 * markers + i] = obstacles[i];
    for (let at = 0, to = 4 * solids; at < lines.length; at += 4) {
      const parts = piecesOf(lines, at);
      for (let i = 0; i < parts; i++, to += 4) boxPiece(lines, at, toDouble(i), toDouble(parts), boxes, to);
    }
    const rooms = new RoomTree(new PlaceTree(boxes, sequence(count), places.meter));
    for (let i = 0; i < count; i++) rooms.hold(i, boxes, 4 * i, 1);
    this.boxes = boxes;
    this.markers = markers;
    this.solids = solids;
    this.rooms = rooms;
    this.lines = lines;
    this.pieces = pieces.items;
  }

  /** One that is in the way of a place's text, or NONE. A text may lie on its own marker. */
  find(place: i32, texts: Doubles, at: i32): i32 {
    const rooms = this.rooms;
    rooms.open(texts, at);
    for (let found = rooms.next(); found != NONE; found = rooms.next()) {
      if (found < this.solids) {
        if (found != place || found >= this.markers) return found;
      } else if (entersBox(this.lines, this.pieces[found - this.solids], 0, texts, at, 0)) return found;
    }
    return NONE;
  }

  /** Where one that is in the way of a text ends, for a text that slides `along` an axis in a `direction` of 1 or -1. */
  endOf(found: i32, text: Doubles, along: i32, direction: f64): f64 {
    if (found < this.solids) return this.boxes[4 * found + along + (direction > 0 ? 2 : 0)];
    const lines = this.lines;
    const at = this.pieces[found - this.solids];
    const across = 1 - along;
    const rise = lines[at + along + 2] - lines[at + along];
    const run = lines[at + across + 2] - lines[at + across];
    // The line leaves the strip that the text sweeps by one of its two edges, unless it ends before that.
    const edge = text[across + (rise * direction > 0 == run >= 0 ? 2 : 0)];
    return lines[at + along] + rise * clamp((edge - lines[at + across]) / run, 0, 1);
  }
}

function piecesOf(lines: Doubles, at: i32): i32 {
  const shorter = Math.min(Math.abs(lines[at + 2] - lines[at]), Math.abs(lines[at + 3] - lines[at + 1]));
  return toInt(Math.min(1 + shorter / PIECE, MAX_PIECES));
}

/** Writes a box around one of `parts` equal pieces of a line, with a margin for rounding. */
function boxPiece(lines: Doubles, at: i32, piece: f64, parts: f64, boxes: Doubles, to: i32): void {
  const dx = (lines[at + 2] - lines[at]) / parts;
  const dy = (lines[at + 3] - lines[at + 1]) / parts;
  boxes[to] = boxes[to + 2] = lines[at] + piece * dx;
  boxes[to + 1] = boxes[to + 3] = lines[at + 1] + piece * dy;
  stretch(boxes, to, boxes[to] + dx, boxes[to + 1] + dy);
  widen(boxes, to, 1e-9 * larger(Math.abs(dx), Math.abs(dy)));
}
