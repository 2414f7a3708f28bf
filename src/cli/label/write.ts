// The user's own rows, with what was decided for each.
import { isObject, type JsonObject } from "../../io/json/values";
import { feature, geoJsonText, mapped, type Sheet, tableText } from "../../io/write/formats";
import { jsonDocument, LazyList } from "../../io/write/stringify";
import { RESULT_VERSION } from "../../io/write/version";
import type { Label } from "../../labels/types";
import { tableStyle } from "../support/targets";
import type { Format } from "../support/targets";
import { ownNames } from "./columns";
import { ANCHORS } from "./flags";
import type { Scene, ZoomedLabel } from "./layout";
import type { NamedPlace, Places } from "./places";
import { project } from "./projection";

/** The labels to write, and the fields that each adds to its row. */
export interface Outcome {
  zoom?: number;
  labels: (Label & { minzoom?: number })[];
  added: ("position" | "anchor" | "minzoom" | "minX" | "minY" | "maxX" | "maxY")[];
}

export function everyZoomOutcome(labels: ZoomedLabel[]): Outcome {
  return { labels, added: ["position", "anchor", "minzoom"] };
}

/** Boxes are given beside their places' usual pixels, wherever the map was cut open. */
export function oneZoomOutcome({ zoom, places, labels }: Scene, input: Places): Outcome {
  const unwrapped = labels.map((label) => {
    const { x, y } = input.places[label.index];
    const shift = project(x, y, input.coordinates)[0] * 2 ** zoom - places.get(label.index)!.x;
    return { ...label, minX: label.minX + shift, maxX: label.maxX + shift };
  });
  return { zoom, labels: unwrapped, added: ["position", "anchor", "minX", "minY", "maxX", "maxY"] };
}

/** A name for each cell, each once. */
function distinct(names: string[]): string[] {
  return names.map((name, cell) =>
    name && names.indexOf(name) === cell ? name : `${name || "column"}_${cell + 1}`,
  );
}

/** A record as one flat object. The cells of a table stay text, but for those that were read as numbers. */
function fieldsOf({ priority, record }: NamedPlace): JsonObject {
  const { header, columns, cells } = record;
  const names = distinct(ownNames(header));
  const first = header.names.length - names.length;
  const valueOf = (cell: number): unknown => {
    if (cell === columns.priority) return priority ?? null;
    return columns.numeric.includes(cell) && /\d/.test(record.text(cell)) ? record.number(cell) : cells[cell];
  };
  return Object.fromEntries(names.map((name, i) => [name, valueOf(first + i)]));
}

function featureOf(place: NamedPlace, added: JsonObject): JsonObject {
  const source = place.record.source as JsonObject;
  const own = source.type === "Feature" ? source : feature("Point", [place.x, place.y], fieldsOf(place));
  const properties = { ...(isObject(own.properties) && own.properties), ...added };
  if (added.minzoom === undefined) return { ...own, properties };
  // Tippecanoe reads a member of its own, and not the property.
  return {
    ...own,
    properties,
    tippecanoe: { ...(isObject(own.tippecanoe) && own.tippecanoe), minzoom: added.minzoom },
  };
}

function sheetOf({ places, header, reading, coordinates }: Places, { labels, added }: Outcome): Sheet {
  const addedTo = (label: Outcome["labels"][number]): JsonObject =>
    Object.fromEntries(
      added.map((name) => [name, name === "anchor" ? ANCHORS[label.position] : label[name]]),
    );
  const isAdded = (name: string): boolean => added.some((each) => each === name);
  return {
    *table() {
      if (reading.format === "table") {
        const kept = (cells: unknown[]): unknown[] =>
          header!.names.flatMap((name, cell) => (isAdded(name) ? [] : [cells[cell]]));
        if (header) yield [...kept(header.tuple ? distinct(header.names) : header.names), ...added];
        return yield* mapped(labels, (label) => [
          ...kept(places[label.index].record.cells),
          ...Object.values(addedTo(label)),
        ]);
      }
      const axes = reading.format !== "geojson" ? [] : coordinates === "lonlat" ? ["lon", "lat"] : ["x", "y"];
      const headers = new Set(places.map(({ record }) => record.header));
      const names = [...new Set([...headers].flatMap((each) => distinct(ownNames(each))))].filter(
        (name) => !isAdded(name),
      );
      const prefix = axes.some((axis) => names.includes(axis)) ? "geometry." : "";
      yield [...distinct([...axes.map((axis) => prefix + axis), ...names]), ...added];
      yield* mapped(labels, (label) => {
        const place = places[label.index];
        const fields = new Map(Object.entries(fieldsOf(place)));
        return [
          ...[place.x, place.y].slice(0, axes.length),
          ...names.map((name) => fields.get(name)),
          ...Object.values(addedTo(label)),
        ];
      });
    },
    records: () =>
      mapped(labels, (label) => {
        const place = places[label.index];
        const row = reading.format === "table" ? fieldsOf(place) : place.record.source;
        return { ...label, text: place.text, ...addedTo(label), row };
      }),
    features: () => mapped(labels, (label) => featureOf(places[label.index], addedTo(label))),
  };
}

export function outcomeText(input: Places, outcome: Outcome, format: Format): Iterable<string> {
  const { places, coordinates, reading, readAs } = input;
  const sheet = sheetOf(input, outcome);
  if (format === "geojson") return geoJsonText([sheet], reading.crs);
  if (format !== "json") return tableText(sheet.table(), tableStyle(`places.${format}`, reading));
  return jsonDocument({
    version: RESULT_VERSION,
    command: "label",
    input: { places: places.length, coordinates, readAs: readAs.join("; ") },
    zoom: outcome.zoom,
    labels: new LazyList(sheet.records()),
  });
}
