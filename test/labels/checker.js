// Every promise of placeLabels, checked in plain arithmetic that shares nothing with the core.
import { boxOf, CORNERS, importance, markerOf, overlap, POSITIONS, roomOf, textOf } from "./scenes.js";

const AROUND = POSITIONS.filter((name) => name !== "center");
/** Pixels that rounding may add or take. */
const SLACK = 1e-6;

const grown = (box, by) => box.map((end, i) => (i < 2 ? end - by : end + by));
const distance = (a, b) => Math.hypot(...[0, 1].map((i) => Math.max(0, a[i] - b[i + 2], b[i] - a[i + 2])));
export const lengthOf = ([x1, y1, x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

function onEdge(x, y, box) {
  const [minX, minY, maxX, maxY] = grown(box, -SLACK);
  return distance([x, y, x, y], box) <= SLACK && (x <= minX || x >= maxX || y <= minY || y >= maxY);
}

/** Whether a line passes through the inside of a box. It is clipped to the box, one axis at a time. */
function enters(line, box) {
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const [start, step] = [line[axis], line[axis + 2] - line[axis]];
    if (box[axis] >= box[axis + 2] || (step === 0 && (start <= box[axis] || start >= box[axis + 2])))
      return false;
    if (step === 0) continue;
    const ends = [box[axis], box[axis + 2]].map((end) => (end - start) / step);
    [from, to] = [Math.max(from, Math.min(...ends)), Math.min(to, Math.max(...ends))];
  }
  return from < to;
}

function cross(a, b) {
  const side = ([x1, y1, x2, y2], x, y) => (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
  const parts = (line, [x1, y1, x2, y2]) => side(line, x1, y1) * side(line, x2, y2) < -SLACK;
  return parts(a, b) && parts(b, a);
}

/** The distance from a text to a marker that is drawn as its box, and to one that is drawn with round ends. */
function distances(text, marker) {
  const radius = Math.min(marker[2] - marker[0], marker[3] - marker[1]) / 2;
  return [distance(text, marker), distance(text, grown(marker, -radius)) - radius];
}

/** Whether two markers overlap even if they are drawn with round ends. */
function merge(a, b) {
  const [mine, theirs] = [a, b].map((box) => Math.min(box[2] - box[0], box[3] - box[1]) / 2);
  const apart = distance(grown(a, -mine), grown(b, -theirs));
  return apart < mine + theirs || apart === 0;
}

/** One call, with the options worked out for each place. */
class Picture {
  constructor(places, options, labels) {
    const { marker, positions, leaders } = options;
    this.places = places;
    this.options = options;
    this.own = places.map((place, index) => ({
      ...options,
      marker: typeof marker === "function" ? marker(place, index) : marker,
      positions:
        (typeof positions === "function" ? positions(place, index) : positions) ??
        (leaders ? AROUND : CORNERS),
    }));
    this.markers = places.map((place, index) => markerOf(place, this.own[index]));
    this.lines = (options.lines ?? []).flatMap((line) =>
      Array.from({ length: line.length / 2 - 1 }, (_, i) => line.slice(2 * i, 2 * i + 4)),
    );
    const heights = places.map(({ height }) => height).filter(Boolean);
    const median = heights.sort((a, b) => a - b)[heights.length >> 1];
    this.pixel = median < 8 ? median / 12 : 1;
    this.shown = labels.map((label) => ({ ...label, text: boxOf(label) }));
  }

  /** Whether the scenery lets a text stand there. A `margin` makes the text larger or smaller. */
  allows({ index, text }, margin) {
    const { bounds, obstacles = [], markers } = this.options;
    if (bounds && text.some((end, i) => (i < 2 ? end < bounds[i] : end > bounds[i]))) return false;
    if (obstacles.some((box) => overlap(text, box))) return false;
    if (this.lines.some((line) => enters(line, grown(text, margin)))) return false;
    return markers !== "always" || !this.markers.some((box, other) => other !== index && overlap(text, box));
  }

  /** Whether a text without a leader is not `margin` pixels nearer to its own marker than to that of `other`, or
   * 3 pixels less where the markers overlap. */
  misleads({ index, text, leader, position }, other, margin) {
    const [own, theirs] = [this.markers[index], this.markers[other]];
    if (!this.options.leaders || leader || position === "center") return false;
    const [near, far] = [distances(text, own), distances(text, theirs)];
    return near.some(
      (length, i) => far[i] < length + (merge(own, theirs) ? margin - 3.01 : margin) * this.pixel,
    );
  }

  /** Whether it could be taken for the text of a marker that is always drawn. */
  strays(label, margin) {
    const others = this.options.markers === "always" ? [...this.places.keys()] : [];
    return others.some((other) => other !== label.index && this.misleads(label, other, margin));
  }

  /** The boxes that a label takes up. On a leader, or beside others of its stack, text and marker count `apart`. */
  rooms({ index, text, leader }, apart = leader) {
    const marker = this.markers[index];
    if (!apart) return [roomOf(this.places[index], text, this.own[index])];
    return this.options.markers !== "always" && lengthOf(marker) > 0 ? [text, marker] : [text];
  }

  /** Whether two labels collide, if leaders are to stay `margin` away from texts. */
  collide(a, b, margin) {
    const { padding, markers } = this.options;
    const stacked = this.inOneLine(a.index, b.index);
    const [mine, theirs] = [a, b].map((label) => this.rooms(label, label.leader || stacked));
    // In a stack, the padding is kept between texts and between markers, but not from one to the other.
    const room = (i, k) => (stacked && i !== k ? -SLACK : padding);
    if (mine.some((one, i) => theirs.some((other, k) => overlap(one, other, room(i, k))))) return true;
    const doubt = margin > 0 ? 1.02 : 1;
    if (markers !== "always" && (this.misleads(a, b.index, doubt) || this.misleads(b, a.index, doubt)))
      return true;
    if (a.leader && enters(a.leader, grown(b.text, margin))) return true;
    if (b.leader && enters(b.leader, grown(a.text, margin))) return true;
    return Boolean(a.leader && b.leader && cross(a.leader, b.leader));
  }

  /** Whether the labels may be held to the order of their places: both have one position, the same, and share a line. */
  inOneLine(a, b) {
    const [mine, theirs] = [a, b].map((index) => [...new Set(this.own[index].positions)].join());
    const axis = { left: 0, right: 0, top: 1, bottom: 1 }[mine];
    const [one, other] = [this.markers[a], this.markers[b]];
    const share = one[axis] <= other[axis + 2] + 3 && other[axis] <= one[axis + 2] + 3;
    return Boolean(this.options.leaders) && mine === theirs && share;
  }

  /** Whether a place may be in a stack, where its text is in line with the others and not at its own position. */
  isStacked(index) {
    return this.places.some((_, other) => other !== index && this.inOneLine(index, other));
  }

  /** For each allowed position of a place, the shown labels that are in its way or may be taken to be. */
  blockers(index) {
    const { leaders, markers, padding } = this.options;
    const margin = leaders ? 1.01 : 0;
    const onPoint = (label, other) =>
      markers !== "always" &&
      other.leader &&
      overlap(this.rooms(label)[0], this.markers[other.index], padding);
    return this.own[index].positions
      .map((position) => ({ index, position, text: textOf(this.places[index], position, this.own[index]) }))
      .filter((label) => this.allows(label, SLACK) && !this.strays(label, 1.02))
      .map((label) =>
        this.shown
          .filter((other) => other.index !== index)
          .filter(
            (other) =>
              this.collide(label, other, margin) ||
              onPoint(label, other) ||
              this.inOneLine(index, other.index),
          )
          .map((other) => other.index),
      );
  }
}

/** The faults of one label's own shape. */
function* shapeFaults(
  { places, own, markers, pixel },
  { index, id, position, text, leader, shift = [0, 0] },
) {
  const { leaders = 0, gap = 0, positions } = own[index];
  const named = textOf(places[index], position, own[index]);
  if (id !== places[index].id) yield "has the wrong id";
  if (!positions.includes(position)) yield `may not be at ${position}`;
  if (text.some((end, i) => Math.abs(end - named[i] - shift[i % 2]) > (leaders ? SLACK : 0)))
    yield "is misplaced";
  const [dx, dy] = shift;
  const wrongWay = { left: dx > 0, right: dx < 0, top: dy > 0, bottom: dy < 0, center: dx || dy };
  if (position.split("-").some((side) => wrongWay[side])) yield `has left the side of ${position}`;
  const past = distance(text, grown(markers[index], gap));
  if (past > 3 * pixel + SLACK && !leader) yield `is ${past} past its gap, and has no leader`;
  if (!leader) return;
  if (Math.max(distance(text, markers[index]), lengthOf(leader)) > leaders + SLACK) yield "is too far away";
  if (!onEdge(leader[0], leader[1], markers[index])) yield "has a leader that misses its marker";
  if (!onEdge(leader[2], leader[3], text)) yield "has a leader that misses its text";
}

function* shownFaults(picture, label) {
  const { places, shown } = picture;
  // Only a required label may collide, and only without a leader.
  const excused = (some) => places[some.index].required && !some.leader;
  yield* shapeFaults(picture, label);
  if (!excused(label) && !picture.allows(label, -SLACK)) yield "is on the scenery";
  if (!excused(label) && picture.strays(label, 1)) yield "is as near to another marker";
  for (const other of shown) {
    if (
      other.index > label.index &&
      !(excused(label) && excused(other)) &&
      picture.collide(label, other, -SLACK)
    )
      yield `collides with ${other.index}`;
  }
  // Between frames, a label keeps a short leader rather than jump.
  const free = label.leader && !picture.options.previous && !picture.isStacked(label.index);
  if (free && picture.blockers(label.index).some((list) => list.length === 0)) yield "could stand nearer";
}

function* hiddenFaults(picture, index, named) {
  const { places, options, shown } = picture;
  const most = options.goal === "most";
  const blockers = picture.isStacked(index) ? [] : picture.blockers(index);
  const least = most ? -Infinity : importance(places[index]);
  const outranks = (other) => importance(places[other]) >= least;
  if (places[index].required) yield "is required";
  if (!(most && places[index].priority < 0)) {
    if (!blockers.every((list) => list.some(outranks))) yield "could be shown";
    if (blockers.length > 0 && named < 0) yield "is hidden by nothing";
  }
  if (named >= 0 && !(shown.some((label) => label.index === named) && outranks(named)))
    yield `cannot be hidden by ${named}`;
  // Leaders have more spots than the named positions, and a line that grazes a corner may bar one or not.
  if (options.leaders || options.lines) return;
  const rank = (other) => [places[other].required ? 0 : 1, -(places[other].priority ?? 1), other];
  const before = (a, b) => rank(a).reduce((order, key, i) => order || key - rank(b)[i], 0);
  if (named !== (blockers.flat().sort(before)[0] ?? -1)) yield `is not hidden by ${named}`;
}

/** The faults of a result. Those of hiding are sought only where the arithmetic is `exact`. */
export function faults(places, options, { labels, hiddenBy, weight, upperBound, optimal }, exact = true) {
  const picture = new Picture(places, options, labels);
  const found = [];
  const note = (index, list) => found.push(...Array.from(list, (fault) => `${index} ${fault}`));
  picture.shown.forEach((label, i) => {
    if (label.index <= labels[i - 1]?.index || hiddenBy[label.index] !== -1)
      note(label.index, ["is misfiled"]);
    note(label.index, shownFaults(picture, label));
  });
  places.forEach((place, index) => {
    if ((exact || place.required) && !labels.some((label) => label.index === index))
      note(index, hiddenFaults(picture, index, hiddenBy[index]));
  });
  if (weight !== labels.reduce((sum, { index }) => sum + (places[index].priority ?? 1), 0))
    found.push("the weight is wrong");
  if (options.goal === "most" ? upperBound < weight || (optimal && upperBound > weight) : upperBound !== null)
    found.push("the bound is wrong");
  return found;
}

/** The indices of the labels whose leaders cross the marker of another place. */
export function overMarkers(places, options, { labels }) {
  const { markers } = new Picture(places, options, labels);
  const crosses = ({ index, leader }) =>
    leader && markers.some((box, other) => other !== index && enters(leader, grown(box, -SLACK)));
  return labels.filter(crosses).map(({ index }) => index);
}
