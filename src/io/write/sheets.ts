// What helly writes: the user's own rows, boxes that have no rows, and points.
import { isObject, type JsonObject } from "../json/geojson";
import { axisNames, cornerNames } from "../columns/names";
import type { Layout, Reading, Row } from "../types";
import { boxFeature, feature, mapped, type Sheet } from "./formats";

/** A row that outlives its turn. */
export interface KeptRow extends Pick<Row, "layout" | "cells" | "record"> {
  box: number[];
  /** The values of the cells that give the box, in a table. */
  numbers?: Map<number, number>;
}

/** A name for every cell, each once. A cell that has none is called by what it was read as. */
function namesOf({ header, sides, weight, group }: Layout, prefixed: boolean): string[] {
  const names = [...header.names];
  const rename = (cell: number, name: string): void => {
    if (cell >= 0 && cell < (header.tuple?.length ?? 0)) names[cell] = prefixed ? `bbox.${name}` : name;
  };
  const corners = cornerNames(sides.length);
  sides.forEach(({ kind, first, second }, axis) => {
    const sized = kind === "size" || kind === "centre";
    rename(
      first,
      sized ? (kind === "centre" ? "c" : "") + "xyz"[axis] : kind === "either" ? "top" : corners[axis],
    );
    rename(
      second,
      sized
        ? ["width", "height", "depth"][axis]
        : kind === "either"
          ? "bottom"
          : corners[sides.length + axis],
    );
  });
  rename(weight, "weight");
  rename(group, "group");
  return names.map((name, cell) =>
    name && names.indexOf(name) === cell ? name : `${name || "column"}_${cell + 1}`,
  );
}

export function rowSheet(rows: KeptRow[], { format, layout: first }: Reading): Sheet {
  const known = new Map<Layout, string[]>();
  const names = (layout: Layout): string[] =>
    known.get(layout) ?? known.set(layout, namesOf(layout, layout.header.names[0] !== "")).get(layout)!;
  const asObject = ({ layout, cells, numbers }: KeptRow): JsonObject =>
    Object.fromEntries(names(layout).map((name, cell) => [name, numbers?.get(cell) ?? cells[cell]]));
  const properties = (row: KeptRow): JsonObject => (isObject(row.record) ? row.record : asObject(row));
  return {
    *table() {
      if (!first) return;
      if (format === "table") {
        if (!first.header.tuple) yield first.header.names;
        return yield* mapped(rows, (row) => row.cells);
      }
      const columns = [...new Set([...new Set([first, ...rows.map((row) => row.layout)])].flatMap(names))];
      yield columns;
      yield* mapped(mapped(rows, asObject), (object) =>
        columns.map((name) => (Object.hasOwn(object, name) ? object[name] : undefined)),
      );
    },
    records: () => mapped(rows, (row) => (format === "table" ? asObject(row) : row.record)),
    features: () =>
      mapped(rows, (row) => {
        const { record, box, layout } = row;
        if (layout.header.tuple?.kind !== "geometry") return boxFeature(box, properties(row));
        const { type, geometry, ...rest } = record as JsonObject;
        if (type === "Feature") return record;
        return {
          type: "Feature",
          geometry: geometry ?? record,
          properties: geometry ? { type, ...rest } : {},
        };
      }),
  };
}

/** Boxes as tuples. With `numbered`, each tuple starts with the box's index. */
export function boxSheet(tuples: () => Iterable<number[]>, dimensions: number, numbered: boolean): Sheet {
  const names = [...(numbered ? ["index"] : []), ...cornerNames(dimensions)];
  const asObject = (tuple: number[]): JsonObject =>
    Object.fromEntries(names.map((name, i) => [name, tuple[i]]));
  return {
    *table() {
      yield names;
      yield* tuples();
    },
    records: () => (numbered ? mapped(tuples(), asObject) : tuples()),
    features: () =>
      mapped(tuples(), (tuple) => boxFeature(tuple.slice(-4), numbered ? { index: tuple[0] } : {})),
  };
}

/** For each point, the boxes that it pierces; and for each box, its id, if the file has such. */
export interface Pierced {
  boxes: number[][];
  ids?: unknown[];
}

export function pointSheet(points: number[][], dimensions: number, pierced?: Pierced): Sheet {
  const listsOf = (point: number): { boxes?: number[]; ids?: unknown[] } => {
    const boxes = pierced?.boxes[point];
    return { boxes, ids: pierced?.ids && boxes!.map((box) => pierced.ids![box]) };
  };
  return {
    *table() {
      yield [
        ...axisNames(dimensions),
        ...(pierced ? ["count", "boxes"] : []),
        ...(pierced?.ids ? ["ids"] : []),
      ];
      for (const [i, point] of points.entries()) {
        const { boxes, ids } = listsOf(i);
        yield [...point, ...(boxes ? [boxes.length, boxes.join(" ")] : []), ...(ids ? [ids.join("|")] : [])];
      }
    },
    records: () => mapped(points.entries(), ([i, point]) => ({ point, ...listsOf(i) })),
    features: () => mapped(points.entries(), ([i, point]) => feature("Point", point, listsOf(i))),
  };
}
