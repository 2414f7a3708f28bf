// Near the top and bottom of a pie, the level lines of thin slices would lie on top of each other.
import type { Dot } from "../charts/names";

interface Bent {
  /** Where the level line ends. */
  dot: Dot;
  angle: number;
  centre: number[];
  rim: number[];
  elbow: number[];
}

/** The distance between two level lines at the top or bottom. At the sides they are too short to need any. */
const SPACING = 3;
/** The least distance of an elbow from the tangent at its slice's rim. */
const CLEARANCE = 1;

/**
 * Fans out the elbows of one quarter of the pie, given from the top or bottom on. Each moves towards the middle of the
 * pie's height, and as far to the side. Where that is not enough, the least of the crowded slices is left out.
 */
function fanOut<T extends Bent>(slices: T[], across: number, down: number): T[] {
  const fanned: T[] = [];
  let crowdStart = 0;
  while (fanned.length < slices.length) {
    const i = fanned.length;
    const { angle, centre, rim, elbow, dot } = slices[i];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const room = i > 0 ? down * (fanned[i - 1].elbow[1] - elbow[1]) : Infinity;
    const move = Math.max(0, SPACING * sin ** 2 - room);
    if (move === 0) crowdStart = i;
    const x = elbow[0] + across * Math.min(move, Math.abs(dot.x - elbow[0]));
    const y = elbow[1] - down * move;
    if (move === 0 || (down * (y - centre[1]) >= 0 && (x - rim[0]) * cos + (y - rim[1]) * sin >= CLEARANCE)) {
      fanned.push({ ...slices[i], elbow: [x, y], dot: { ...dot, y } });
      continue;
    }
    const crowd = slices.slice(crowdStart, i + 1);
    const least = crowd.reduce((least, slice) => (slice.dot.priority! < least.dot.priority! ? slice : least));
    fanned.length = slices.indexOf(least);
    crowdStart = Math.min(crowdStart, Math.max(0, fanned.length - 1));
    slices.splice(fanned.length, 1);
  }
  return fanned;
}

/** The slices whose lines can be told apart, in the order of their angles. */
export function spreadElbows<T extends Bent>(slices: T[]): T[] {
  const signOf = (value: number): number => (value >= 0 ? 1 : -1);
  const quarter = (across: number, down: number): T[] => {
    const own = slices.filter(
      ({ angle }) => signOf(Math.cos(angle)) === across && signOf(Math.sin(angle)) === down,
    );
    return fanOut(
      own.sort((a, b) => down * (Math.sin(b.angle) - Math.sin(a.angle))),
      across,
      down,
    );
  };
  return [1, -1]
    .flatMap((across) => [...quarter(across, 1), ...quarter(across, -1)])
    .sort((a, b) => a.angle - b.angle);
}
