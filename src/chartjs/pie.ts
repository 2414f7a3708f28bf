// The scene of a pie or a doughnut, whose names form a stack on each side. The line from a slice goes straight out to an
// elbow, and then level to the column beside the pie. So it never passes over the disc.
import type { ArcElement, ChartMeta } from "chart.js";
import { clamp, type Name } from "../charts/names";
import type { Captions } from "./captions";
import { spreadElbows } from "./elbows";
import type { Drawn, Scene, Subject } from "./scene";

type Arc = Record<"x" | "y" | "startAngle" | "endAngle" | "outerRadius", number>;

interface Slice extends Subject {
  element: ArcElement;
  /** The angle of its middle, at rest. */
  angle: number;
  /** How far the options `offset` and `spacing` move its rim out. */
  lift: number;
  centre: number[];
  rim: number[];
  elbow: number[];
}

/** How far an elbow lies from the rim. At the top and bottom it is further, which keeps the lines of thin slices apart. */
const SIDE_ELBOW = 8;
export const TOP_ELBOW = 28;
/** How far the columns lie from the rim. */
export const COLUMN = 12;
/** In an animation, a name is shown once its slice is within this distance of where its line starts at rest. */
const NEAR = 8;

const at = ({ x, y }: Arc, angle: number, distance: number): number[] => [
  x + distance * Math.cos(angle),
  y + distance * Math.sin(angle),
];

function drawnOf({ element, angle, lift, rim, elbow, dot, caption }: Slice, name: Name): Drawn[] {
  const { startAngle, endAngle, outerRadius } = element;
  // The line starts in the middle half of the slice, wherever that is now.
  const quarter = (endAngle - startAngle) / 4;
  const nearest = clamp(angle, startAngle + quarter, endAngle - quarter);
  const start = at(element, nearest, outerRadius + lift);
  if (quarter === 0 || Math.hypot(start[0] - rim[0], start[1] - rim[1]) > NEAR) return [];
  return [
    { name, caption, offset: [0, 0], line: [...start, ...elbow, dot.x, dot.y, ...(name.leader ?? [])] },
  ];
}

export function pieScene(captions: Captions, meta: ChartMeta): Scene {
  const elements = meta.data as ArcElement[];
  const lifts = elements.map((_, index) => {
    const { offset = 0, spacing = 0 } = meta.controller.getStyle(index, false) as Record<string, number>;
    return (offset + spacing) / 2;
  });
  const furthest = lifts.reduce((most, lift) => Math.max(most, lift), 0);
  const slices = elements.flatMap((element, index): Slice[] => {
    const arc = element.getProps(["x", "y", "startAngle", "endAngle", "outerRadius"], true) as Arc;
    const sweep = Math.abs(arc.endAngle - arc.startAngle);
    const caption = sweep > 0 && arc.outerRadius > 0 && captions.of(meta, index);
    if (!caption || caption.width === 0) return [];
    const angle = (arc.startAngle + arc.endAngle) / 2;
    const radius = arc.outerRadius + furthest;
    const upright = Math.asin(Math.abs(Math.sin(angle))) / (Math.PI / 2);
    const elbow = at(arc, angle, radius + SIDE_ELBOW + (TOP_ELBOW - SIDE_ELBOW) * upright ** 4);
    const isRight = Math.cos(angle) >= 0;
    const dot = {
      x: arc.x + (isRight ? 1 : -1) * (radius + COLUMN),
      y: elbow[1],
      radius: 0,
      width: caption.width,
      height: caption.height,
      named: true,
      priority: captions.priorityOf(meta, index, sweep),
      positions: [isRight ? "right" : "left"] as const,
    };
    const lift = lifts[index];
    return [
      {
        dot,
        caption,
        element,
        angle,
        lift,
        elbow,
        centre: [arc.x, arc.y],
        rim: at(arc, angle, arc.outerRadius + lift),
      },
    ];
  });
  const subjects = spreadElbows(slices);
  return {
    subjects,
    lines: [],
    frame: (names) => names.flatMap((name) => drawnOf(subjects[name.index], name)),
  };
}
