// Names are placed for where the points will come to rest. During an animation each travels with its point.
import type { Name } from "../charts/names";
import type { Drawn, Subject } from "./scene";

/** The box of a name or a dot at rest, and how far from there it is now. */
interface Body {
  box: readonly number[];
  offset: Drawn["offset"];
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

/** A name is shown once the rest of its way is clear, so it appears only once in an animation and never flickers. */
export function follow(subjects: Subject[], names: readonly Name[], bounds: ArrayLike<number>): Drawn[] {
  if (names.length === 0) return [];
  const dots = subjects.map(({ dot: { x, y, radius }, element }): Body => {
    const now = element as { x: number; y: number };
    return { box: [x - radius, y - radius, x + radius, y + radius], offset: [now.x - x, now.y - y] };
  });
  const texts = names.map((name) => ({
    name,
    caption: subjects[name.index].caption,
    line: name.leader ?? [],
    box: [name.minX, name.minY, name.maxX, name.maxY],
    offset: dots[name.index].offset,
  }));
  if (dots.every(({ offset }) => offset[0] === 0 && offset[1] === 0)) return texts;
  const priorityOf = ({ name }: Drawn): number => subjects[name.index].dot.priority!;
  texts.sort((a, b) => priorityOf(b) - priorityOf(a));
  return texts.filter((text, rank) => {
    const around = grown(text, text.name.leader ? 0 : CLEARANCE);
    if (!isInside(text, bounds) || dots.some((dot) => willMeet(text, dot) || willMeet(around, dot)))
      return false;
    // A name gives way to greater ones even while those are hidden, since they may appear at any moment.
    return !texts.some((other, otherRank) => otherRank < rank && willMeet(text, other));
  });
}
