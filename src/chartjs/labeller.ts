import type { Chart } from "chart.js";
import { type Placement, placeNames } from "../charts/names";
import { PASSED_ON } from "../charts/options";
import { pick } from "../input/options";
import { Captions } from "./captions";
import { draw } from "./draw";
import type { Trails } from "./follow";
import { Margins } from "./margins";
import { readOptions } from "./options";
import { pieScene } from "./pie";
import { pointScene } from "./points";
import type { Scene } from "./scene";
import type { LabelsOptions } from "./types";

function sceneOf(captions: Captions, trails: Trails): Scene {
  const { chart } = captions;
  const metas = chart.data.datasets
    .map((_, index) => chart.getDatasetMeta(index))
    .filter((meta) => chart.isDatasetVisible(meta.index) && captions.kindOf(meta) !== "none");
  // Of several rings, the first is the outermost, and only it can be named without lines over the others.
  const ring = metas.find((meta) => captions.kindOf(meta) === "slices");
  return ring ? pieScene(captions, ring) : pointScene(captions, metas, trails);
}

/** The names of one chart. It places them once for each update, and draws them in every frame. */
export class Labeller {
  readonly margins: Margins;
  private captions?: Captions;
  private placed?: { scene: Scene; placement: Placement; bounds: ArrayLike<number>; question: string };
  private readonly ids = new WeakMap<object, number>();
  private readonly trails: Trails = new Map();
  private lastId = 0;

  constructor(private readonly chart: Chart) {
    this.margins = new Margins(chart);
  }

  prepare(options: LabelsOptions): void {
    this.captions = new Captions(this.chart, readOptions(options));
    this.margins.reserve(this.captions);
  }

  private idOf(key: object): number {
    if (!this.ids.has(key)) this.ids.set(key, ++this.lastId);
    return this.ids.get(key)!;
  }

  place(): void {
    const { captions, placed } = this;
    if (!captions) return;
    const scene = sceneOf(captions, this.trails);
    const dots = scene.subjects.map(({ dot, element, key = element }) => ({ ...dot, id: this.idOf(key) }));
    const given = pick(captions.options, PASSED_ON);
    const { bounds = this.margins.bounds, lines = [] } = given;
    const options = { ...given, bounds, lines: Array.isArray(lines) ? [...lines, ...scene.lines] : lines };
    // An update that has moved nothing asks the same question, and needs no search.
    const question = JSON.stringify([dots, options]);
    const placement =
      question === placed?.question ? placed.placement : placeNames(dots, options, placed?.placement);
    this.placed = { scene, placement, bounds, question };
  }

  draw(): void {
    const { captions, placed } = this;
    if (captions && placed) draw(captions, placed.scene.frame(placed.placement.names, placed.bounds));
  }
}
