// Names are placed for where the points will come to rest. During an animation each travels with its point.
import type { Name } from "../charts/names";
import type { Drawn, Scene, Subject } from "./scene";

/** The box of a name or a dot at rest, and how far from there it is now. */
interface Body {
  box: readonly number[];
  offset: Pair;
}

type Pair = Drawn["offset"];

/** For each key of a subject in the last frame: its element, and where its name and its dot were if the name was shown. */
export type Trails = Map<object, { element: object; corner?: Pair; anchor?: Pair }>;

/** A name in one frame, with how far from rest the start of its leader is. */
interface Text extends Body, Drawn {
  start: Pair;
  /** Whether it is on its way from an earlier place, and so stays shown. */
  eased: boolean;
}

/** Boxes may overlap by this much on the way, which a reader does not notice. */
const SLACK = 0.5;

/** A name without a leader could be taken for that of another dot that comes this near. */
const CLEARANCE = 4;

/** Whether two bodies overlap now or will on their way to rest, if both go straight and at a steady pace. */
function willMeet(a: Body, b: Body): boolean {
  // The shares of the way left, between which the two overlap on every axis so far.
  let from = 0;
  let to = 1;
  for (let axis = 0; axis < 2; axis++) {
    const speed = a.offset[axis] - b.offset[axis];
    const enter = (b.box[axis] - a.box[axis + 2] + SLACK) / speed;
    const leave = (b.box[axis + 2] - a.box[axis] - SLACK) / speed;
    from = Math.max(from, Math.min(enter, leave));
    to = Math.min(to, Math.max(enter, leave));
  }
  // If two overlap at rest, placeLabels has allowed it.
  return from > 0 && from < to;
}

const isInside = ({ box, offset }: Body, bounds: ArrayLike<number>): boolean =>
  [0, 1].every(
    (axis) =>
      box[axis] + offset[axis] >= bounds[axis] - SLACK &&
      box[axis + 2] + offset[axis] <= bounds[axis + 2] + SLACK,
  );

const grown = ({ box, offset }: Body, room: number): Body => ({
  box: box.map((edge, i) => edge + (i < 2 ? -room : room)),
  offset,
});

function bodyOf({ dot: { x, y, radius }, element }: Subject): Body {
  const now = element as { x: number; y: number };
  return { box: [x - radius, y - radius, x + radius, y + radius], offset: [now.x - x, now.y - y] };
}

const wayLeft = (dots: Body[]): number =>
  dots.reduce((sum, { offset }) => sum + (Math.hypot(...offset) || 0), 0);

/** A name is shown once the rest of its way is clear, so it appears only once in an animation and never flickers. */
function clearOf(texts: Text[], dots: Body[], subjects: Subject[], bounds: ArrayLike<number>): Text[] {
  const priorityOf = ({ name }: Drawn): number => subjects[name.index].dot.priority!;
  texts.sort((a, b) => Number(b.eased) - Number(a.eased) || priorityOf(b) - priorityOf(a));
  return texts.filter((text, rank) => {
    if (text.eased) return true;
    const around = grown(text, text.name.leader ? 0 : CLEARANCE);
    if (!isInside(text, bounds) || dots.some((dot) => willMeet(text, dot) || willMeet(around, dot)))
      return false;
    // A name gives way to greater ones even while those are hidden, since they may appear at any moment.
    return !texts.some((other, otherRank) => otherRank < rank && willMeet(text, other));
  });
}

/**
 * Makes the frames of one update, and keeps `trails` up to date. The name of a subject with a key is eased from where it
 * was last drawn, at the pace of the points, because its element may be a new one that comes in from the axis.
 */
export function follow(subjects: Subject[], trails: Trails): Scene["frame"] {
  const before = new Map(trails);
  const wholeWay = wayLeft(subjects.map(bodyOf));

  function textOf(name: Name, { offset }: Body, share: number): Text {
    const { caption, dot, element, key } = subjects[name.index];
    const line = name.leader ?? [];
    const text = { name, caption, line, box: [name.minX, name.minY, name.maxX, name.maxY] };
    const trail = key && before.get(key);
    if (!trail || (!trail.corner && trail.element === element))
      return { ...text, offset, start: offset, eased: false };
    const ease = (x: number, y: number, from: Pair = [x, y]): Pair => [
      share * (from[0] - x),
      share * (from[1] - y),
    ];
    const own = ease(name.minX, name.minY, trail.corner);
    const start = ease(dot.x, dot.y, trail.anchor);
    const stretched = line.map((value, i) => (i < 2 ? value + start[i] - own[i] : value));
    return { ...text, line: stretched, offset: own, start, eased: true };
  }

  return (names, bounds) => {
    const dots = subjects.map(bodyOf);
    const way = wayLeft(dots);
    const share = way && wholeWay && Math.min(1, way / wholeWay);
    const texts = names.map((name) => textOf(name, dots[name.index], share));
    const shown = way === 0 ? texts : clearOf(texts, dots, subjects, bounds);
    trails.clear();
    for (const { key, element } of subjects) if (key) trails.set(key, { element });
    for (const { name, offset, start } of shown) {
      const { key, element, dot } = subjects[name.index];
      const corner = [name.minX + offset[0], name.minY + offset[1]] as const;
      if (key) trails.set(key, { element, corner, anchor: [dot.x + start[0], dot.y + start[1]] });
    }
    return shown;
  };
}
