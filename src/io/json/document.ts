// Which values of a JSON file are its records: those of a list, of a list in a wrapper, or the values themselves.
import { isBoxWord, isDegreeWord } from "../columns/names";
import { refuseJson, unreadFormat } from "../foreign";
import { Misread, quote } from "../misread";
import { type RecordReader, wordsOfColumns } from "../records";
import type { ScanOptions } from "../types";
import { isRecord } from "./flatten";
import { isGeoJson } from "./geojson";
import { findHolders, hasCoordinates, isKeyed } from "./nested";
import { JsonRecords } from "./records";
import { isContainer, isObject, isText, isTexts, type JsonObject } from "./values";

/** The lists of a wrapping object that are read as they arrive. One under another name is held whole first. */
export const LISTS = ["features", "annotations", "boxes", "rows", "data", "independent.rows"];
const PARALLEL = ["weights", "groups", "fixed", "obstacles"];
/** A list of up to this many records waits for the rest of its wrapper, which may show it to be something else. */
const SHORT = 1000;

const SECOND_LIST = "a second list of boxes starts here; helly reads one list to a file";

const isResult = (top: JsonObject): boolean =>
  typeof top.version === "number" && isText(top.command) && isObject(top.input);

/** The flags that a result of helly's own gives for its rows. */
function flagsOfResult({ input, dimensions }: JsonObject, first: unknown): ScanOptions {
  const { rowColumns, columns, rowsBy, dateOrder } = input as JsonObject;
  // Before there was `rowColumns`, JSON records came back as they were, and so need the same `columns`.
  const listed = Array.isArray(first) || (isObject(first) && Object.values(first).some(Array.isArray));
  return {
    columns: [rowColumns, listed && columns].find(isText),
    dimensions: [1, 2, 3, 4, 5, 6, 7, 8].find((count) => count === dimensions),
    by: isTexts(rowsBy) ? rowsBy : undefined,
    dateOrder: (["dmy", "mdy", "ymd"] as const).find((order) => order === dateOrder),
  };
}

export class JsonDocument {
  /** The top-level values that are complete. */
  values = 0;
  readonly records: JsonRecords;
  /** Where the records are: "" for the top-level list, else a member's name. */
  private list?: { name: string; value: number };
  /** The line of each record, in the short lists of this wrapper. */
  private readonly lines = new Map<string, number[]>();
  /** A first value that is one record if more values follow. If it stays alone, it may hold many. */
  private first?: { value: JsonObject | unknown[]; line: number };

  constructor(private readonly reader: RecordReader) {
    this.records = new JsonRecords(reader);
  }

  /** Hears of the last of `items`, a list in `top`. Returns whether that list is being read, and so is now empty. */
  offer(name: string, items: unknown[], top: unknown, line: number): boolean {
    const { list } = this;
    if (list?.name !== name || list.value !== this.values) {
      // A scalar ahead of any record makes the list a tuple, which is taken whole.
      if (!isContainer(items[0]) || (this.values > 0 && !list)) return false;
      const lines = this.lines.get(name) ?? this.lines.set(name, []).get(name)!;
      lines.push(line);
      const features = name === "features" && isObject(items[0]) && isGeoJson(items[0]);
      const foreign =
        name &&
        name !== "features" &&
        (list?.name === "features" ||
          ["Feature", "FeatureCollection"].includes((top as JsonObject).type as string));
      if (foreign || (name && !features && items.length <= SHORT)) return false;
      this.enter(name, top, items[0], lines[0]);
      items.splice(0).forEach((item, i) => this.records.add(item, lines[i]));
    } else this.records.add(items.pop(), line);
    return true;
  }

  addTopLevel(value: unknown, line: number): void {
    const { first, list, values } = this;
    if (first) this.records.add(first.value, first.line);
    this.first = undefined;
    this.reader.line = line;
    if (list && list.value < values) throw new Misread(SECOND_LIST);
    if (values === 0 && isObject(value)) refuseJson(value);
    if (isObject(value) && (list || (values === 0 && this.isWrapper(value)))) this.unwrap(value, line);
    else if (values > 0 || !Array.isArray(value)) this.records.add(value, line);
    else if (value.length > 0) this.first = { value, line };
    if (this.lines.size > 0) this.lines.clear();
    this.values++;
  }

  end(): void {
    if (!this.first) return;
    const { value, line } = this.first;
    this.values = 0;
    if (Array.isArray(value)) this.readFlatList(value, line);
    else this.readNested(value, line);
  }

  private readFlatList(list: unknown[], line: number): void {
    const { dimensions = 2, columns } = this.reader.options;
    const width = 2 * dimensions;
    if (columns !== undefined || list.length <= width || list.length % width > 0)
      return this.records.add(list, line);
    this.reader.note(`one flat list, ${width} numbers to a box`);
    for (let at = 0; at < list.length; at += width) this.records.add(list.slice(at, at + width), line);
  }

  /** Takes a file of one object that has no list of records among its own members. */
  private readNested(top: JsonObject, line: number): void {
    const { reader, records } = this;
    if (this.readColumns(top, isBoxWord)) return;
    // Columns that are picked by position, or by a member of the object, make that object the record.
    const picked = reader.options.columns
      ?.split(",")
      .map((item) => item.split("=")[1]?.trim() ?? "1")
      .some((name) => /^\d+$/.test(name) || Object.hasOwn(top, name.split(".")[0]));
    const holders = picked || (hasCoordinates(top) && !isKeyed(top)) ? [] : findHolders(top);
    // Beside other coordinates, lists named lat and lon are more likely to be the range of a map.
    const isNamed = (name: string): boolean => reader.isPicked(name) || isDegreeWord(name);
    if (holders.length === 0 && !hasCoordinates(top) && this.readColumns(top, isNamed)) return;
    if (holders.length === 0) return records.add(top, line);
    if (holders.length > 1)
      throw unreadFormat(`its records are in ${holders.length} lists deeper in the JSON`);
    if (!isKeyed(holders[0])) return this.unwrap(holders[0], line);
    reader.note("a record under each key");
    for (const [key, record] of Object.entries(holders[0]))
      records.add({ key, ...(record as JsonObject) }, 0);
  }

  /** Reads a table that is written column by column, as pandas, R and pytesseract can. Returns whether it is one. */
  private readColumns(table: JsonObject, isCoordinate: (name: string) => boolean): boolean {
    const columns = Object.entries(table).filter((each): each is [string, JsonObject] =>
      isContainer(each[1]),
    );
    const keys = columns
      .filter(([name, column]) => isCoordinate(name) && !Object.values(column).some(isContainer))
      .map(([, column]) => Object.keys(column));
    const { length } = keys[0] ?? [];
    if (keys.length < 2 || !length || keys.some((each) => each.length !== length) || keys[0].some(isBoxWord))
      return false;
    for (const key of keys[0])
      this.records.add(Object.fromEntries(columns.map(([name, column]) => [name, column[key]])), 0);
    this.reader.note("a table written column by column");
    return true;
  }

  private isWrapper(top: JsonObject): boolean {
    return !isRecord(top) || isResult(top) || (this.lines.size > 0 && !isGeoJson(top));
  }

  private enter(name: string, top: unknown, first: unknown, line: number): void {
    const { reader, records } = this;
    reader.line = line;
    if (this.list || this.values > 0) throw new Misread(SECOND_LIST);
    this.list = { name, value: this.values };
    if (!isObject(top)) return;
    refuseJson(top);
    reader.note(`records under ${quote(name)}`);
    if (isTexts(top.columns)) records.names = top.columns;
    if (!isResult(top)) return;
    const given = Object.entries(reader.options).filter(([, value]) => value !== undefined);
    reader.options = { ...flagsOfResult(top, first), ...Object.fromEntries(given) };
    records.follow([...wordsOfColumns(reader.options.columns), ...(reader.options.by ?? [])]);
  }

  private unwrap(wrapper: JsonObject, line: number): void {
    const { reader, records } = this;
    const listAt = (name: string): unknown[] | undefined => {
      const list =
        name === "independent.rows" && isObject(wrapper.independent)
          ? wrapper.independent.rows
          : wrapper[name];
      return Array.isArray(list) ? list : undefined;
    };
    const holdsRecords = (name: string): boolean => isContainer(listAt(name)?.[0]);
    const collection = wrapper.type === "FeatureCollection" && listAt("features");
    const known = collection
      ? ["features"]
      : LISTS.filter((name) => listAt(name)?.length === 0 || holdsRecords(name));
    if (known.length === 0 && isResult(wrapper))
      throw new Misread(
        "it is a result of helly that has no rows; those that --output writes for selected boxes have them",
      );
    const lists = (known.length > 0 ? known : Object.keys(wrapper)).filter(holdsRecords);
    if (known.length === 0 && lists.length === 0) return void (this.first = { value: wrapper, line });
    // A column may hold a list in each row. A list of objects is more likely to be the records.
    const tabular = lists.every((name) => Array.isArray(listAt(name)![0]));
    if (known.length === 0 && this.readColumns(wrapper, tabular ? (name) => reader.knows(name) : isBoxWord))
      return;
    // Lists of other things may stand beside the one that is wanted.
    const isWanted = (name: string): boolean =>
      lists.length === 1 || Array.isArray(listAt(name)![0]) || listAt(name)!.some(hasCoordinates);
    const located = lists.filter(isWanted);
    const names = located.length === 1 ? located : lists;
    reader.reading.members = collection ? { ...wrapper, features: undefined } : { crs: wrapper.crs };
    const parallel = !collection && PARALLEL.find((name) => listAt(name)?.length);
    if (parallel)
      throw new Misread(
        `helly does not read the list ${quote(parallel)}; put each value in its box's record, or give it by a flag`,
      );
    if (names.length > 1)
      throw new Misread(
        `the records could be under ${names.slice(0, 4).map(quote).join(" or ")}; keep one list`,
      );
    for (const name of names) {
      const lines = this.lines.get(name) ?? [];
      this.enter(name, wrapper, listAt(name)![0], lines[0] ?? line);
      listAt(name)!.forEach((record, i) => records.add(record, lines[i] ?? 0));
    }
    if (!collection && isTexts(wrapper.columns) && !records.names && reader.options.columns === undefined)
      throw new Misread('the list "columns" comes after the rows that it names', undefined, [
        { flags: ["--columns", wrapper.columns.join()] },
      ]);
  }
}
