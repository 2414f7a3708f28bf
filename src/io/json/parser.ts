// JSON, JSON Lines and GeoJSON as a stream of values, within the limits.
import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from "@streamparser/json";
import { refuseJson } from "../foreign";
import { LIMITS, MORE_MEMORY, pastLimit } from "../limits";
import { Misread, printable } from "../misread";
import type { RecordReader } from "../records";
import type { TextParser } from "../types";
import { JsonDocument, LISTS } from "./document";
import { isContainer, isObject } from "./values";

const LONG_INTEGER = /(?<![\d.])\d{16,}(?![\d.eE])/;
/** Roughly what V8 takes for each kind of value, in bytes. A list that has been pushed to has room for 17 items. */
const BYTES = { list: 190, object: 70, string: 40, other: 24 };

/** A long id must neither be changed on its way through, nor be merged with its neighbour. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    const value = Number(text);
    const long = Math.abs(value) >= 2 ** 53 && Number.isFinite(value) && /^-?\d+$/.test(text);
    return long ? (BigInt(text) as unknown as number) : value;
  }
}

function isDeeper(value: unknown, levels: number): boolean {
  if (!isContainer(value)) return false;
  if (levels === 0) return true;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++)
      if (typeof value[i] === "object" && isDeeper(value[i], levels - 1)) return true;
  } else {
    for (const key in value)
      if (typeof value[key] === "object" && isDeeper(value[key], levels - 1)) return true;
  }
  return false;
}

/** The engine's own parser is several times as fast. What it refuses, or would round, is left to the tokenizer. */
function parseQuickly(text: string): unknown {
  try {
    const value = LONG_INTEGER.test(text) ? undefined : JSON.parse(text);
    const levels = LIMITS.nesting - 2;
    return isContainer(value) && (text.length < levels || !isDeeper(value, levels)) ? value : undefined;
  } catch {
    return undefined;
  }
}

export class JsonParser implements TextParser {
  private readonly tokenizer = new ExactTokenizer();
  private readonly document: JsonDocument;
  private line = 1;
  private atLineStart = true;
  /** Each open array or object: the line on which it starts, and what was held before it. */
  private readonly open: { line: number; bytes: number; values: number }[] = [];
  private closed = { line: 1, bytes: 0, values: 0 };
  /** What the values that are not yet read as records take. */
  private held = { bytes: 0, values: 0 };
  private top?: unknown;
  /** The characters since the last token. */
  private sinceToken = 0;
  /** The tokens since the last record of the list. After one, its comma, the next record is due. */
  private sinceRecord = Infinity;

  constructor(private readonly reader: RecordReader) {
    reader.reading.format = "json";
    const document = (this.document = new JsonDocument(reader));
    const parser = new TokenParser({
      paths: ["$", "$.*", ...LISTS.map((name) => `$.${name}.*`)],
      separator: "",
    });
    this.tokenizer.onToken = (info) => {
      this.count(info.token, info.value);
      this.sinceRecord += info.token === TokenType.COMMA ? 1 : Infinity;
      parser.write(info);
    };
    parser.onValue = ({ value, parent, stack }) => {
      // The items of a tuple are taken with it.
      if (Array.isArray(parent) && parent.length > 1 && !isContainer(parent[0])) return;
      const { line, bytes, values } = isContainer(value) ? this.closed : { ...this.held, line: this.line };
      if (stack.length === 0) {
        this.held = { bytes: 0, values: 0 };
        return document.addTopLevel(value, line);
      }
      this.top = stack[1]?.value ?? parent;
      if (!Array.isArray(parent)) return;
      const name = stack
        .slice(1)
        .map(({ key }) => key)
        .join(".");
      if (!document.offer(name, parent, this.top, line)) return;
      this.held = { bytes, values };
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
    // A format that is not read need not be held to its end.
    if (this.document.values === 0 && isObject(this.top)) refuseJson(this.top);
  }

  end(): void {
    if (this.open.length > 0) {
      this.reader.line = this.open.at(-1)!.line;
      throw new Misread("the JSON that opens here is never closed: the file is cut short");
    }
    this.guard(() => this.tokenizer.end());
    this.document.end();
  }

  private count(token: TokenType, value: unknown): void {
    const { held, open, line } = this;
    this.sinceToken = 0;
    if (token === TokenType.COMMA || token === TokenType.COLON) return;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET)
      return void (this.closed = open.pop() ?? this.closed);
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) {
      if (open.push({ line, bytes: held.bytes, values: held.values }) > LIMITS.nesting)
        this.refuse(pastLimit("the JSON", LIMITS.nesting, "levels of nesting"));
      held.bytes += token === TokenType.LEFT_BRACE ? BYTES.object : BYTES.list;
    } else held.bytes += typeof value === "string" ? BYTES.string + value.length : BYTES.other;
    if (++held.values > LIMITS.values)
      this.refuse(pastLimit("a JSON value that is held whole", LIMITS.values, "parts"));
    if (held.bytes > (this.reader.options.memory ?? LIMITS.memory))
      this.refuse(
        new Misread(`a JSON value that must be held whole is past the limit of memory; ${MORE_MEMORY}`),
      );
  }

  private refuse(fault: Misread): never {
    this.reader.line = this.line;
    throw fault;
  }

  /** Takes a whole line of JSON Lines. */
  private addLine(line: string): boolean {
    const value = this.open.length === 0 && this.document.values > 0 && parseQuickly(line);
    if (value) this.document.addTopLevel(value, this.line);
    return Boolean(value);
  }

  /** Takes part of one line. Whole records with their commas can pass the tokenizer by, and leave it as it was. */
  private write(part: string): void {
    const tokenize = (text: string): void => {
      if ((this.sinceToken += text.length) > LIMITS.token)
        this.refuse(pastLimit("a JSON string or number", LIMITS.token, "characters"));
      this.guard(() => this.tokenizer.write(text));
      if (!/(^|,)\s*$/.test(text.slice(-80))) this.sinceRecord = Infinity;
    };
    // Only a comma after a closing bracket can follow a record.
    const boundary = /(?:^|[\]}])\s*,/g;
    let at = 0;
    for (; this.sinceRecord !== 1 && boundary.test(part); at = boundary.lastIndex)
      tokenize(part.slice(at, boundary.lastIndex));
    const rest = part.slice(at);
    const opening = this.sinceRecord === 1 && /^\s*(\{\s*"[^"]*"|\[)/.exec(rest)?.[0];
    const cut = !opening ? -1 : rest.endsWith(",\n") ? rest.length - 2 : rest.lastIndexOf(`,${opening}`);
    const records = cut > 0 && (parseQuickly(`[${rest.slice(0, cut)}]`) as unknown[] | undefined);
    for (const record of records || []) this.document.records.add(record, this.line);
    const left = records ? rest.slice(cut + 1) : rest;
    if (left !== "\n" || !records) tokenize(left);
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      // The token parser cannot word its own complaint about a long integer.
      if (error instanceof TypeError && /serialize.*BigInt/i.test(error.message))
        this.refuse(new Misread("this is not valid JSON (unexpected number)"));
      if (!(error instanceof TokenizerError || error instanceof TokenParserError)) throw error;
      const reason = error.message
        .slice(0, 200)
        .replace(/ at (position|chunk).*| in state.*/s, "")
        .replace(/^Unexpected (?:[A-Z_]+ \((.*)\))?/s, "unexpected $1");
      const legacy =
        this.reader.reading.encoding === "Windows-1252"
          ? "; nor is it UTF-8, so name its encoding with --encoding"
          : "";
      const python = /^unexpected "[NI]"$/.test(reason) ? "; write null for NaN and Infinity" : "";
      this.refuse(new Misread(`this is not valid JSON (${printable(reason)})${python}${legacy}`));
    }
  }
}
