// From the round dots of a chart to names that are ready to draw. Both chart adapters use it.
import { readBoxes } from "../input/boxes";
import { placeLabels } from "../labels/light";
import { SIDES_FIRST } from "../labels/options";
import type { Label, MarkerSize, Place, PlaceOptions, Position } from "../labels/types";
import { thinOut } from "./crowd";

/** A point of a chart, with the size of its name. */
export interface Dot extends Place {
  radius: number;
  /** False for a dot that has no name. Other names still keep clear of it. */
  named: boolean;
  marker?: MarkerSize;
  positions?: readonly Position[];
}

export interface Name extends Label {
  /** The edge of the box that the text is set against. It is the one that faces the dot. */
  align: "left" | "center" | "right";
  /** The x at which the text is set. */
  x: number;
}

/** What one search leaves for the next. */
export interface Placement {
  /** The names that are shown. */
  names: Name[];
  /** The ids of all its dots, shown or not. */
  ids: Set<Dot["id"]>;
}

/** A priority below all that a chart would give. */
const LEAST = -Number.MAX_SAFE_INTEGER;
/** How far a name may stand from its dot by default. Names in a stack can be followed further. */
const LEADERS = 100;
const STACK_LEADERS = 200;
/** The room at each end of a name. Without it, two names in a row read as one. */
const INSET = 2;
/** A name that is further than this past its gap from the circle of a small dot needs a leader. */
const BESIDE = 4;
/** From this radius on, a corner of a marker's square is too far from its circle to be a first choice. */
const BUBBLE = 6;

/** The dot's position, if it has only one. */
export const onlySideOf = ({ positions }: Dot): Position | undefined =>
  positions?.length === 1 ? positions[0] : undefined;

function positionsOf({ named, positions, radius }: Dot): readonly Position[] | undefined {
  if (!named) return ["center"];
  return positions ?? (radius >= BUBBLE ? SIDES_FIRST : undefined);
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);

/** A priority from a chart's data. A missing one is the least. A word is left as it is, for placeLabels to refuse. */
export function toPriority(given: unknown): number {
  const value = given?.valueOf() ?? NaN;
  if (value === "" || Number.isNaN(value)) return LEAST;
  return (Number.isNaN(Number(value)) ? value : clamp(Number(value), LEAST, -LEAST)) as number;
}

/** Where the line from a dot's middle to a point leaves its circle. */
export function rimToward({ x, y, radius }: Dot, toX: number, toY: number): [x: number, y: number] {
  const distance = Math.hypot(toX - x, toY - y);
  const share = distance > radius ? radius / distance : 1;
  return [x + share * (toX - x), y + share * (toY - y)];
}

/** placeLabels knows only the square around a dot. This leader starts on its circle. */
function leaderFromCircle(dot: Dot, label: Label, gap: number): Label["leader"] {
  const { x, y, radius } = dot;
  const nearest = [clamp(x, label.minX, label.maxX), clamp(y, label.minY, label.maxY)];
  const [x1, y1, x2, y2] = label.leader ?? [...nearest, ...nearest];
  const isBeside =
    !label.leader && Math.hypot(x1 - x, y1 - y) <= radius + gap * Math.SQRT2 + (radius < BUBBLE ? BESIDE : 1);
  return isBeside ? undefined : [...rimToward(dot, x1, y1), x2, y2];
}

function alignmentOf({ x }: Dot, { minX, maxX }: Label): Pick<Name, "align" | "x"> {
  const along = (x - minX) / (maxX - minX);
  if (along < 0.25) return { align: "left", x: minX + INSET };
  return along > 0.75 ? { align: "right", x: maxX - INSET } : { align: "center", x: (minX + maxX) / 2 };
}

function placeOf(dot: Dot): Dot {
  // A dot without a name gets an empty text on its own marker, which gives way to all others.
  return dot.named
    ? { ...dot, width: dot.width + 2 * INSET }
    : { ...dot, width: 0, height: 0, priority: LEAST };
}

/** Dots are matched to those of the placement `before` by their ids. */
export function placeNames(dots: readonly Dot[], options: PlaceOptions<Dot>, before?: Placement): Placement {
  const ids = new Set(dots.map(({ id }) => id));
  if (!dots.some(({ named }) => named)) return { names: [], ids };
  const { gap = 1, leaders = dots.every(onlySideOf) ? STACK_LEADERS : LEADERS, obstacles = [] } = options;
  const [kept, crowd] = thinOut(dots);
  // placeLabels takes the places past the length of the previous `hiddenBy` for new ones, so those go last.
  const isNew = (index: number): number => Number(!before?.ids.has(dots[index].id));
  kept.sort((a, b) => isNew(a) - isNew(b));
  const hiddenBy = kept.filter((index) => !isNew(index));
  const previous = before?.names.length ? { labels: before.names, hiddenBy } : null;
  const places = kept.map((index) => placeOf(dots[index]));
  const { labels } = placeLabels(places, {
    markers: "always",
    padding: 2,
    ...options,
    previous,
    gap,
    leaders,
    obstacles: crowd.length > 0 ? [...readBoxes(obstacles, 2, "obstacle"), ...crowd] : obstacles,
    marker: (dot) => dot.marker ?? 2 * dot.radius,
    positions: positionsOf,
  });
  const names = labels.flatMap((label) => {
    const dot = places[label.index];
    if (!dot.named) return [];
    const leader = leaders > 0 && dot.marker === undefined ? leaderFromCircle(dot, label, gap) : label.leader;
    return { ...label, ...alignmentOf(dot, label), index: kept[label.index], leader };
  });
  return { names: names.sort((a, b) => a.index - b.index), ids };
}
