// Plot's text mark draws every name on its dot. This mark then moves the names, and removes those without room.
import { type ChannelValues, type Data, type RenderFunction, Text } from "@observablehq/plot";
import { type Dot, type Placement, placeNames, toPriority } from "../charts/names";
import { PASSED_ON } from "../charts/options";
import { demand, pick } from "../input/options";
import { SIDES_FIRST } from "../labels/options";
import type { Position } from "../labels/types";
import { boundsOf, frameOf, isIn } from "./bounds";
import { leaderOf, moveText, newLine, originOf } from "./elements";
import { measure } from "./measure";
import type { LabelsOptions } from "./types";

/** The right margin that the mark asks for when all its names stand to the right, as at the ends of lines. */
const RIGHT_MARGIN = 140;

/** The names that a mark showed in each facet. */
type Facets = Map<string, Placement>;

function channelsOf({ r, priority, id, positions, marker, channels }: LabelsOptions): object {
  const unscaled = (value: unknown): object => ({ value, optional: true });
  const ifFunction = (value: unknown): object => unscaled(typeof value === "function" ? value : null);
  // A channel may come with its own scale, as `{ value, scale }`.
  const spec = r && typeof r === "object" && "value" in r ? r : {};
  return {
    r: {
      ...unscaled(typeof r === "number" ? null : r),
      scale: "r",
      filter: (radius: number) => radius > 0,
      ...spec,
    },
    priority: unscaled(priority),
    id: unscaled(id),
    positions: ifFunction(positions),
    marker: ifFunction(marker),
    ...channels,
  };
}

/** All sides, with the one that `dx` and `dy` point to first. */
function sidesToward({ dx = 0, dy = 0 }: LabelsOptions): Position[] | undefined {
  const parts = [dy < 0 && "top", dy > 0 && "bottom", dx < 0 && "left", dx > 0 && "right"];
  const first = parts.filter(Boolean).join("-") as Position;
  return first ? [...new Set([first, ...SIDES_FIRST])] : undefined;
}

export class Labels extends Text {
  // Plot's types leave out these fields of its marks.
  declare channels: Record<string, { filter?: unknown }>;
  declare clip?: unknown;
  declare fill?: string;

  private readonly options: LabelsOptions;
  private readonly before?: Facets;
  private readonly shown: Facets = new Map();

  constructor(data: Data, { previous, ...options }: LabelsOptions) {
    const marginRight = options.margin ?? (String(options.positions) === "right" ? RIGHT_MARGIN : 0);
    const channels = channelsOf(options) as LabelsOptions["channels"];
    super(data, {
      marginRight,
      ...options,
      channels,
      dx: 0,
      dy: 0,
      textAnchor: "middle",
      lineAnchor: "middle",
    });
    demand("the option previous", previous, [
      "an earlier mark of labels",
      (mark) => mark === undefined || mark === null || mark instanceof Labels,
    ]);
    this.options = options;
    this.before = (previous as Labels | undefined)?.shown;
    // Plot would drop the rows that have no text, but their dots are in the way too.
    if (this.channels.text) this.channels.text.filter = null;
  }

  /** All of the dot in row `i` that its channels and the options decide. */
  private dotAt(values: ChannelValues, i: number): Omit<Dot, "x" | "y" | "width" | "height" | "named"> {
    const { r, positions, marker } = this.options;
    const priorities = values.priority ?? values.r;
    return {
      id: values.id?.[i]?.valueOf() ?? i,
      radius: values.r?.[i] ?? (typeof r === "number" ? r : 3),
      priority: priorities && toPriority(priorities[i]),
      positions: (values.positions ? values.positions[i] : positions) ?? sidesToward(this.options),
      marker: values.marker ? values.marker[i] : marker,
    };
  }

  override render(...given: Parameters<RenderFunction>): SVGElement {
    const [index, scales, values, dimensions, context] = given;
    // Only dots in the frame are named, so a clip to the frame could do nothing but cut names.
    if ((this.clip ?? (context as { clip?: unknown }).clip) === "frame") this.clip = null;
    const group = super.render(...given)!;
    const texts = [...group.querySelectorAll("text")];
    const sizes = measure(group, texts, context);
    // Plot shifts the whole group to the middle of a band.
    const half = (axis: "x" | "y"): number =>
      ((values[axis] && (scales[axis] as { bandwidth?(): number })?.bandwidth?.()) ?? 0) / 2;
    const shift = [half("x"), half("y")] as const;
    const views = [frameOf(dimensions), this.options.bounds];
    const dots = Array.from(index, (row, k): Dot => {
      const [x, y] = originOf(texts[k]);
      const { width, height } = sizes[k];
      return {
        ...this.dotAt(values, row),
        x: x + shift[0],
        y: y + shift[1],
        width,
        height,
        named: width > 0 && views.some((view) => view && isIn(view, x + shift[0], y + shift[1])),
      };
    });

    const { fx, fy } = index as { fx?: unknown; fy?: unknown };
    const facet = JSON.stringify([fx, fy]);
    const options = { bounds: boundsOf(dots, scales, dimensions), ...pick(this.options, PASSED_ON) };
    const placement = placeNames(dots, options, this.before?.get(facet));
    this.shown.set(facet, placement);

    const hidden = new Set(texts);
    for (const name of placement.names) {
      const text = texts[name.index];
      hidden.delete(text);
      moveText(text, sizes[name.index], name, shift);
      const leader = leaderOf(text, sizes[name.index], name, dots[name.index]);
      if (leader.length === 0) continue;
      const { leaderStroke } = this.options;
      const stroke = leaderStroke ?? values.fill?.[index[name.index]] ?? this.fill ?? "currentColor";
      text.before(newLine(text, leader, shift, stroke, leaderStroke ? 1 : 0.55));
    }
    // With `href`, a text is inside a link of its own.
    for (const text of hidden) (text.closest("a") ?? text).remove();
    return group;
  }
}
