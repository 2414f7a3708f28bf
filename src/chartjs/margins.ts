// The room around the chart area for the names of lines and slices. Chart.js lays it out as it does a legend.
import { type Chart, type LayoutItem, layouts } from "chart.js";
import { type Captions, type Kind, MARGIN_SHARE } from "./captions";
import { COLUMN, TOP_ELBOW } from "./pie";

const SIDES = ["left", "top", "right", "bottom"] as const;
/** The room beside a stack of names for its leaders to fan out in. */
const FAN = 36;

/** The width of the widest name of this kind. Hidden data counts too, so that hiding it does not resize the chart. */
function widestOf(captions: Captions, kind: Kind): number {
  const { chart } = captions;
  let widest = 0;
  chart.data.datasets.forEach((_, datasetIndex) => {
    const meta = chart.getDatasetMeta(datasetIndex);
    if (captions.kindOf(meta) !== kind || (kind === "end" && !captions.endsAtMargin(meta))) return;
    for (let index = meta.data.length - 1; index >= 0; index--) {
      if (!captions.hasValue(meta, index)) continue;
      widest = Math.max(widest, captions.measure(meta, index).width);
      if (kind === "end") break;
    }
  });
  return widest;
}

function wantedSizes(captions: Captions): number[] {
  const slices = widestOf(captions, "slices");
  const ends = widestOf(captions, "end");
  if (slices === 0) return [0, 0, ends && ends + FAN, 0];
  const [beside, above] = [COLUMN + FAN + slices, TOP_ELBOW + captions.font.size / 2];
  return [beside, above, beside, above];
}

export class Margins {
  private sizes = [0, 0, 0, 0];
  private boxes: LayoutItem[] = [];

  constructor(private readonly chart: Chart) {}

  /** Asks the coming layout for the room that these names need. */
  reserve(captions: Captions): void {
    const { chart } = this;
    this.release();
    this.sizes = wantedSizes(captions).map((size, side) =>
      Math.min(size, MARGIN_SHARE * (side % 2 ? chart.height : chart.width)),
    );
    this.boxes = SIDES.flatMap((position, side) => {
      const size = this.sizes[side];
      const box = {
        position,
        // The lightest box lies nearest to the chart area.
        weight: -1,
        // Chart.js shares the width among the boxes that are displayed, and would cut a legend short for this one.
        options: { display: false },
        isHorizontal: () => side % 2 === 1,
        update: () => void Object.assign(box, { width: size, height: size }),
        draw: () => {},
      } as unknown as LayoutItem;
      return size > 0 ? [box] : [];
    });
    for (const box of this.boxes) layouts.addBox(chart, box);
  }

  release(): void {
    for (const box of this.boxes) layouts.removeBox(this.chart, box);
  }

  /** The chart area with its margins. */
  get bounds(): number[] {
    const [left, top, right, bottom] = SIDES.map(
      (name, side) => this.chart.chartArea[name] + (side < 2 ? -1 : 1) * this.sizes[side],
    );
    return [left, top, Math.max(left, right), Math.max(top, bottom)];
  }
}
