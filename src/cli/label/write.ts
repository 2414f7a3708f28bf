// The user's own rows, with what was decided for each.
import { distinct } from "../../io/columns/names";
import { numberIn } from "../../io/columns/numbers";
import { isObject, type JsonObject } from "../../io/json/values";
import { feature, mapped } from "../../io/write/formats";
import { LazyList } from "../../io/write/stringify";
import { RESULT_VERSION } from "../../io/write/version";
import type { Label } from "../../labels/types";
import { type Format, textIn } from "../support/targets";
import { ANCHORS, type LabelFlags } from "./flags";
import { hasText, type View, type Zooms } from "./layout";
import { NO_VALUE, type Places, type Row } from "./places";
import { project } from "./projection";

/** Tippecanoe exits unless a feature's zoom is a whole number from 0 to this. It makes no tiles so deep. */
const DEEPEST_TILE = 32;
const LEADER = ["leaderX1", "leaderY1", "leaderX2", "leaderY2"];
/** Columns that say how important a place is. Other columns of digits may be codes, so they stay text. */
const IMPORTANCE = /population|^pop($|[^a-z])|rank$|importance/i;

/** An object that inherits from this one takes even "__proto__" as the name of a field. */
const PLAIN = Object.create(null);

/** The labels to write. `added` makes the fields that a label adds to its row, and `names` lists those. */
export interface Outcome {
  zoom?: number;
  interrupted?: boolean;
  labels: Iterable<Label>;
  names: string[];
  added(label: Label): JsonObject;
}

export function everyZoomOutcome({ labels, from }: Zooms): Outcome {
  const added = ({ index, position }: Label): JsonObject => {
    return { position, anchor: ANCHORS[position], minzoom: Math.ceil(from[index]), fromzoom: from[index] };
  };
  return { labels, names: ["position", "anchor", "minzoom", "fromzoom"], added };
}

export function oneViewOutcome(view: View, places: Places, { size, leaders }: LabelFlags): Outcome {
  const { zoom, labels, x, y } = view;
  // Without --size, pixels count from the world's western edge, wherever the view cut it open.
  const usual = size ? x : project(places.x, places.y, places.coordinates)[0].map((x) => x * 2 ** zoom!);
  const added = ({ index, position, minX, minY, maxX, maxY, leader }: Label): JsonObject => {
    const shift = usual[index] - x[index];
    const fields: JsonObject = {
      position,
      anchor: ANCHORS[position],
      minX: minX + shift,
      minY,
      maxX: maxX + shift,
      maxY,
    };
    if (size) [fields.pixelX, fields.pixelY] = [x[index], y[index]];
    if (leaders)
      LEADER.forEach((name, i) => (fields[name] = leader ? leader[i] + (i % 2 ? 0 : shift) : null));
    return fields;
  };
  const names = Object.keys(added({ index: 0, position: "center" } as Label));
  return { zoom, labels, names, added, interrupted: view.interrupted };
}

/** Where a table has no priority, the cells that a style could sort by instead: each is a plain number or empty in every row. */
function findNumberCells({ rows, count, columns, reading }: Places): number[] {
  if (reading.format !== "table" || !columns || columns.priority >= 0) return [];
  const number = new RegExp(`^-?(0|[1-9]\\d{0,14})(${reading.decimalComma ? "," : "\\."}\\d+)?$`);
  let cells = columns.names.flatMap((name, cell) =>
    cell !== columns.text && IMPORTANCE.test(name) ? [cell] : [],
  );
  const filled = new Set<number>();
  for (let index = 0; index < count && cells.length > 0; index++) {
    const row = rows.get(index)[1] as string[];
    cells = cells.filter((cell) =>
      number.test(row[cell]) ? filled.add(cell) : NO_VALUE.test(row[cell] ?? ""),
    );
  }
  return cells.filter((cell) => filled.has(cell));
}

/** Gives a row as one flat object. Cells stay as they are, but for those that were read as numbers, and `amounts`. */
function fieldReader({ reading }: Places, amounts: number[] = []): (row: Row) => JsonObject {
  return ([{ names, first, numeric, priority }, cells]) => {
    const fields: JsonObject = Object.create(PLAIN);
    for (let cell = first; cell < first + names.length; cell++) {
      const amount = cell === priority || amounts.includes(cell);
      const number =
        amount || numeric.includes(cell) ? numberIn(cells[cell], reading.decimalComma) : undefined;
      fields[names[cell - first]] = number ?? (amount ? null : cells[cell]);
    }
    return fields;
  };
}

function* tableOf(places: Places, { labels, names: addedNames, added }: Outcome): Generator<unknown[]> {
  const { rows, header, reading, coordinates } = places;
  const isKept = (name: string): boolean => !addedNames.includes(name);
  if (reading.format === "table") {
    if (!header) return;
    const cells = [...header.names.keys()].filter((cell) => isKept(header.names[cell]));
    const kept = (row: unknown[]): unknown[] => cells.map((cell) => row[cell]);
    yield [...kept(header.tuple ? distinct(header.names) : header.names), ...addedNames];
    for (const label of labels) yield kept(rows.get(label.index)[1]).concat(Object.values(added(label)));
    return;
  }
  const axes = reading.format !== "geojson" ? [] : coordinates === "lonlat" ? ["lon", "lat"] : ["x", "y"];
  const names = places.names.filter(isKept);
  const prefix = axes.some((axis) => names.includes(axis)) ? "geometry." : "";
  yield [...distinct([...axes.map((axis) => prefix + axis), ...names]), ...addedNames];
  const fieldsOf = fieldReader(places);
  for (const label of labels) {
    const fields = fieldsOf(rows.get(label.index));
    const point = axes.length > 0 ? [places.x[label.index], places.y[label.index]] : [];
    yield [...point, ...names.map((name) => fields[name]), ...Object.values(added(label))];
  }
}

function featuresOf(places: Places, { labels, added }: Outcome): Iterable<unknown> {
  const fieldsOf = fieldReader(places, findNumberCells(places));
  return mapped(labels, (label) => {
    const row = places.rows.get(label.index);
    const source = row[2] as JsonObject | undefined;
    const point = [places.x[label.index], places.y[label.index]];
    const own = source?.type === "Feature" ? { ...source } : feature("Point", point, fieldsOf(row));
    const fields = added(label);
    own.properties = Object.assign(Object.create(PLAIN), isObject(own.properties) && own.properties, fields);
    if (fields.minzoom === undefined) return own;
    // Tippecanoe reads a member of its own. The labels of one tile can all be drawn without overlap.
    const minzoom = Math.max(0, Math.min(DEEPEST_TILE, fields.minzoom as number));
    own.tippecanoe = { ...(isObject(own.tippecanoe) && own.tippecanoe), minzoom };
    return own;
  });
}

function recordsOf(places: Places, { labels, added }: Outcome): Iterable<unknown> {
  const fieldsOf = fieldReader(places);
  return mapped(labels, (label) => {
    const { index, position, minX, minY, maxX, maxY } = label;
    const row = places.rows.get(index);
    const text = hasText(places, index) ? places.texts.get(index) : "";
    const record = Object.assign({ index, position, minX, minY, maxX, maxY, text }, added(label));
    record.row = places.reading.format === "table" ? fieldsOf(row) : (row[2] ?? row[1]);
    return record;
  });
}

export function outcomeText(places: Places, outcome: Outcome, format: Format): Iterable<string> {
  const { count, coordinates, reading, readAs } = places;
  const document = {
    version: RESULT_VERSION,
    command: "label",
    input: { places: count, coordinates, readAs: readAs.join("; ") },
    zoom: outcome.zoom,
    interrupted: outcome.interrupted || undefined,
    labels: new LazyList(recordsOf(places, outcome)),
  };
  const sheet = { table: () => tableOf(places, outcome), features: () => featuresOf(places, outcome) };
  return textIn(format, document, [sheet], reading);
}
