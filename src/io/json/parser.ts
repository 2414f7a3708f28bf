// JSON, JSON Lines and GeoJSON: finds the records in a stream of values.
import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from "@streamparser/json";
import { isObject, type JsonObject } from "./geojson";
import { Misread, printable, quote } from "../misread";
import { isRecord, Flattener } from "./flatten";
import type { RecordReader } from "../records";
import type { TextParser } from "../types";

/** The lists of a wrapping object that are read as they arrive. One under another name is held whole first. */
const LISTS = ["features", "annotations", "boxes", "rows", "data"];
const PARALLEL = ["weights", "groups", "fixed", "obstacles"];
const LONG_INTEGER = /(?<![\d.])\d{16,}(?![\d.eE])/;

/** A long id must neither be changed on its way through, nor be merged with its neighbour. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    const value = Number(text);
    return Math.abs(value) >= 2 ** 53 && /^-?\d+$/.test(text) ? (BigInt(text) as unknown as number) : value;
  }
}

/** The engine's own parser is several times as fast. What it refuses, or would round, is left to the tokenizer. */
function parseQuickly(text: string): unknown {
  try {
    return LONG_INTEGER.test(text) ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

const isContainer = (value: unknown): boolean => typeof value === "object" && value !== null;

export class JsonParser implements TextParser {
  private readonly tokenizer = new ExactTokenizer();
  private readonly records: Flattener;
  private line = 1;
  private atLineStart = true;
  /** The line on which each open array or object starts. */
  private readonly open: number[] = [];
  private closedLine = 1;
  /** The tokens since the last record of the list. After one, its comma, the next record is due. */
  private sinceRecord = Infinity;
  /** The top-level values that are complete. */
  private values = 0;
  /** Where the records are: "" for the top-level list, else a member's name. */
  private list?: { name: string; value: number };
  /** A first list of numbers, which is one box if more follow, and otherwise may be many. */
  private numbers?: { list: unknown[]; line: number };

  constructor(private readonly reader: RecordReader) {
    reader.reading.format = "json";
    this.records = new Flattener(reader);
    const parser = new TokenParser({
      paths: ["$", "$.*", ...LISTS.map((name) => `$.${name}.*`)],
      separator: "",
    });
    this.tokenizer.onToken = (info) => {
      const { token } = info;
      if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) this.open.push(this.line);
      else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET)
        this.closedLine = this.open.pop()!;
      this.sinceRecord += token === TokenType.COMMA ? 1 : Infinity;
      parser.write(info);
    };
    parser.onValue = ({ value, parent, stack }) => {
      if (stack.length === 0) return this.addTopLevel(value, this.closedLine);
      // A scalar ahead of any record makes the list a tuple, which is taken whole.
      if (!Array.isArray(parent) || parent.length > 1) return;
      const name = stack.length === 1 ? "" : String(stack[1].key);
      if (!isContainer(value) && this.list?.name !== name) return;
      if (stack.length === 2 && this.values > 0 && !this.list) return;
      this.enter(name);
      this.records.add(parent.pop(), isContainer(value) ? this.closedLine : this.line);
      this.sinceRecord = 0;
    };
  }

  push(piece: string): void {
    // GeoJSON text sequences put a record separator before each feature.
    const text = piece.replaceAll("\x1e", "");
    for (let at = 0; at < text.length;) {
      const end = text.indexOf("\n", at) + 1;
      const part = text.slice(at, end || text.length);
      if (!(end && this.atLineStart && this.addLine(part))) this.write(part);
      this.atLineStart = end > 0;
      if (end) this.line++;
      at += part.length;
    }
  }

  end(): void {
    if (this.open.length > 0) {
      this.reader.line = this.open.at(-1)!;
      throw new Misread("the JSON that opens here is never closed: the file is cut short");
    }
    this.guard(() => this.tokenizer.end());
    if (!this.numbers) return;
    const { list, line } = this.numbers;
    const { dimensions = 2, columns } = this.reader.options;
    const width = 2 * dimensions;
    if (columns !== undefined || list.length <= width || list.length % width > 0)
      return this.records.add(list, line);
    this.reader.note(`one flat list, ${width} numbers to a box`);
    for (let at = 0; at < list.length; at += width) this.records.add(list.slice(at, at + width), line);
  }

  /** Takes a whole line of JSON Lines. */
  private addLine(line: string): boolean {
    const value = this.open.length === 0 && this.values > 0 && /[\]}]\s*$/.test(line) && parseQuickly(line);
    if (value) this.addTopLevel(value, this.line);
    return Boolean(value);
  }

  /** Takes part of one line. Whole records with their commas can pass the tokenizer by, and leave it as it was. */
  private write(part: string): void {
    const tokenize = (text: string): void => {
      this.guard(() => this.tokenizer.write(text));
      if (!/(^|,)\s*$/.test(text.slice(-80))) this.sinceRecord = Infinity;
    };
    let at = 0;
    for (let end; this.sinceRecord !== 1 && (end = part.indexOf(",", at) + 1); at = end)
      tokenize(part.slice(at, end));
    const rest = part.slice(at);
    const opening = this.sinceRecord === 1 && /^\s*(\{\s*"[^"]*"|\[)/.exec(rest)?.[0];
    const cut = !opening ? -1 : rest.endsWith(",\n") ? rest.length - 2 : rest.lastIndexOf(`,${opening}`);
    const records = cut > 0 && (parseQuickly(`[${rest.slice(0, cut)}]`) as unknown[] | undefined);
    for (const record of records || []) this.records.add(record, this.line);
    const left = records ? rest.slice(cut + 1) : rest;
    if (left !== "\n" || !records) tokenize(left);
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof TokenizerError || error instanceof TokenParserError)) throw error;
      this.reader.line = this.line;
      const reason = error.message
        .replace(/ at (position|chunk).*| in state.*/s, "")
        .replace(/^Unexpected (?:[A-Z_]+ \((.*)\))?/s, "unexpected $1");
      throw new Misread(`this is not valid JSON (${printable(reason)})`);
    }
  }

  private enter(name: string): void {
    const { list } = this;
    if (list?.name === name && list.value === this.values) return;
    this.reader.line = this.line;
    if (list || this.values > 0)
      throw new Misread("a second list of boxes starts here; helly reads one list to a file");
    this.list = { name, value: this.values };
    if (name) this.reader.note(`records under ${quote(name)}`);
  }

  private addTopLevel(value: unknown, line: number): void {
    const { numbers, list, values } = this;
    if (numbers) this.records.add(numbers.list, numbers.line);
    this.numbers = undefined;
    this.reader.line = line;
    if (list && list.value < values)
      throw new Misread("more JSON follows the list of boxes; helly reads one list to a file");
    if (!Array.isArray(value) && isObject(value) && (list || (values === 0 && !isRecord(value))))
      this.unwrap(value, line);
    else if (values > 0 || !Array.isArray(value)) this.records.add(value, line);
    else if (value.length > 0) this.numbers = { list: value, line };
    this.values++;
  }

  private unwrap(wrapper: JsonObject, line: number): void {
    const names = Object.keys(wrapper).filter((name) => Array.isArray(wrapper[name]));
    const holdsRecords = (name: string): boolean => isContainer((wrapper[name] as unknown[])[0]);
    const isEmpty = (name: string): boolean => (wrapper[name] as unknown[]).length === 0;
    const known = names.some((name) => LISTS.includes(name) && isEmpty(name));
    const others = known ? [] : names.filter(holdsRecords);
    if (!known && others.length === 0) return this.records.add(wrapper, line);
    const parallel = names.find((name) => PARALLEL.includes(name) && !isEmpty(name));
    if (parallel)
      throw new Misread(
        `helly does not read the list ${quote(parallel)}; put each value in its box's record, or give it by a flag`,
      );
    if (names.includes("columns") && this.reader.options.columns === undefined)
      throw new Misread('helly does not read the list "columns"; give the same names with --columns');
    if (others.length > 1)
      throw new Misread(
        `the boxes could be under ${others.map(quote).join(" or ")}; name their list "boxes"`,
      );
    this.reader.reading.crs = wrapper.crs;
    if (known) return;
    this.enter(others[0]);
    for (const record of wrapper[others[0]] as unknown[]) this.records.add(record, 0);
  }
}
