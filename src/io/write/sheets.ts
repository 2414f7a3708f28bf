// What helly writes: the user's own rows, boxes that have no rows, and points.
import { isContainer, isObject, type JsonObject } from "../json/values";
import { cornerNames, distinct } from "../columns/names";
import { columnFlag } from "../columns/layout";
import { numberIn } from "../columns/numbers";
import { cellsOf } from "../columns/sides";
import type { Layout, Reading, Row } from "../types";
import { boxFeature, feature, mapped, type Sheet } from "./formats";
import { stringify } from "./stringify";

/** A row that outlives its turn. */
export interface KeptRow extends Pick<Row, "layout" | "cells" | "record"> {
  box: number[];
}

/** A name for every cell, each once. A cell that has none is called by what it was read as. */
function namesOf({ header, sides, keys, weight, group }: Layout): string[] {
  const names = header.names.map((name, cell) => name || keys[cell]);
  const { start = 0, length = 0, kind = "named" } = header.tuple ?? {};
  const prefix = header.names[start] ? "bbox." : "";
  const rename = (cell: number, name: string): void => {
    if (kind !== "named" && cell >= start && cell < start + length) names[cell] = prefix + name;
  };
  const corners = cornerNames(sides.length);
  sides.forEach((side, axis) => {
    const cornered = side.kind === "corners" && keys[side.first] !== "start";
    cellsOf(side).forEach((cell, end) =>
      rename(cell, cornered ? corners[end * sides.length + axis] : keys[cell]),
    );
  });
  rename(weight, "weight");
  rename(group, "group");
  return distinct(names);
}

/** The `--columns` and `--by` under which the rows of a JSON result are the boxes that they were. */
export function flagsForRows({ format, layout, parts }: Reading): { rowColumns?: string; rowsBy?: string[] } {
  if (!layout) return {};
  const header = format === "table" ? { names: namesOf(layout) } : layout.header;
  const columns = layout.sides
    .flatMap(cellsOf)
    .map((cell) => `${layout.keys[cell]}=${columnFlag(header, cell)}`);
  return {
    rowColumns: layout.assigned ? columns.join() : undefined,
    rowsBy: parts && layout.by.map((cell, i) => (cell < 0 ? parts.by[i] : columnFlag(header, cell))),
  };
}

export function rowSheet(rows: KeptRow[], { format, layout: first, decimalComma }: Reading): Sheet {
  const known = new Map<Layout, string[]>();
  const names = (layout: Layout): string[] =>
    known.get(layout) ?? known.set(layout, namesOf(layout)).get(layout)!;
  // A table's cells are text, so those that were read as numbers are written as such.
  const valueOf = ({ layout, cells }: KeptRow, cell: number): unknown =>
    (format === "table" && layout.numeric.includes(cell) ? numberIn(cells[cell], decimalComma) : undefined) ??
    cells[cell];
  const asObject = (row: KeptRow): JsonObject =>
    Object.fromEntries(names(row.layout).map((name, cell) => [name, valueOf(row, cell)]));
  const properties = (row: KeptRow): JsonObject => (isObject(row.record) ? row.record : asObject(row));
  return {
    *table(literal) {
      if (!first) return;
      if (format === "table") {
        // A format's own columns need no header while they stay in that format.
        const { written, tuple } = first.header;
        if (written || (tuple?.kind === "named" && !literal)) yield written ?? names(first);
        return yield* mapped(rows, (row) => row.record as string[]);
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

export interface PointList {
  /** The names of the axes. */
  axes: string[];
  points: (number | string)[][];
  /** With --by: the names of its columns, and each point's values in them. */
  parts?: { names: string[]; of(point: number): JsonObject };
  /** For each point, the boxes that it pierces; and for each box, its id, if the file has such. */
  pierced?: { boxesOf(point: number): Uint32Array; ids?: unknown[] };
}

export function pointSheet({ axes, points, parts, pierced }: PointList): Sheet {
  const fieldsOf = (point: number): { part?: JsonObject; boxes?: Uint32Array; ids?: unknown[] } => {
    const boxes = pierced?.boxesOf(point);
    return {
      part: parts?.of(point),
      boxes,
      ids: pierced?.ids && Array.from(boxes!, (box) => pierced.ids![box]),
    };
  };
  const idText = (id: unknown): unknown => (isContainer(id) ? stringify(id) : id);
  return {
    *table() {
      yield [
        ...axes,
        ...(parts?.names ?? []),
        ...(pierced ? ["count", "boxes"] : []),
        ...(pierced?.ids ? ["ids"] : []),
      ];
      for (const [i, point] of points.entries()) {
        const { part, boxes, ids } = fieldsOf(i);
        const marks = parts?.names.map((name) => part![name]) ?? [];
        yield [
          ...point,
          ...marks,
          ...(boxes ? [boxes.length, boxes.join(" ")] : []),
          ...(ids ? [ids.map(idText).join("|")] : []),
        ];
      }
    },
    records: () => mapped(points.entries(), ([i, point]) => ({ point, ...fieldsOf(i) })),
    features: () =>
      mapped(points.entries(), ([i, point]) => {
        const { part, ...lists } = fieldsOf(i);
        return feature("Point", point, { ...part, ...lists });
      }),
  };
}
