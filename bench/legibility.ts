// Whether a reader can tell which round dot each name belongs to, and whether names hold still while dots move.
import type { Label, Place, PlaceResult } from "helly/labels";

/** A name that moves by more than this many pixels against its dot is seen to jump. */
const JUMP = 10;
/** Drifting dots go round circles of this radius, at this many pixels a frame. */
const ORBIT = 20;
const SPEED = 0.25;

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

function distanceToText({ minX, minY, maxX, maxY }: Label, { x, y }: Place): number {
  return Math.hypot(x - clamp(x, minX, maxX), y - clamp(y, minY, maxY));
}

function distanceToLine([x1, y1, x2, y2]: number[], { x, y }: Place): number {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy), 0, 1);
  return Math.hypot(x1 + share * dx - x, y1 + share * dy - y);
}

/**
 * The labels that could be taken for another dot's: the leader runs through that dot or, if there is no leader, the
 * text is less than a pixel nearer to its own. Dots that overlap cannot be told apart anyway, and do not count.
 */
export function misleading(places: Place[], labels: Label[], radiusOf: (index: number) => number): Label[] {
  return labels.filter((label) => {
    const [own, ownRadius] = [places[label.index], radiusOf(label.index)];
    const doubt = distanceToText(label, own) - ownRadius + 1;
    return places.some((dot, index) => {
      const radius = radiusOf(index);
      if (Math.hypot(dot.x - own.x, dot.y - own.y) < radius + ownRadius) return false;
      return label.leader
        ? distanceToLine(label.leader, dot) < radius
        : distanceToText(label, dot) - radius < doubt;
    });
  });
}

/** Frames in which every other place circles the other way, each from an angle of its own. Earlier places matter more. */
export function drifting(places: Place[], frames: number): Place[][] {
  return Array.from({ length: frames }, (_, frame) =>
    places.map((place, id) => {
      const angle = 2.4 * id + ((-1) ** id * frame * SPEED) / ORBIT;
      const [x, y] = [place.x + ORBIT * Math.cos(angle), place.y + ORBIT * Math.sin(angle)];
      return { ...place, id, x, y, priority: places.length - id };
    }),
  );
}

/** The number of names that jump, appear or vanish from one frame to the next. */
export function movesBetween(from: Place[], before: PlaceResult, to: Place[], after: PlaceResult): number {
  const earlier = new Map(before.labels.map((label) => [label.index, label]));
  const stayed = after.labels.filter(({ index }) => earlier.has(index));
  const jumped = stayed.filter(({ index, minX, minY }) => {
    const dx = minX - earlier.get(index)!.minX - (to[index].x - from[index].x);
    const dy = minY - earlier.get(index)!.minY - (to[index].y - from[index].y);
    return Math.hypot(dx, dy) > JUMP;
  });
  return jumped.length + before.labels.length + after.labels.length - 2 * stayed.length;
}
