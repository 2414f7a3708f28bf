// JSON in which helly finds no list of boxes: other formats, and boxes that lie deeper.
import { shellWord } from "../advice";
import { guessNamed } from "../columns/guess";
import { keyOf } from "../columns/names";
import { trySides } from "../columns/sides";
import { flatten } from "../json/flatten";
import { isContainer, isObject, type JsonObject } from "../json/values";
import { LIMITS } from "../limits";
import { Misread } from "../misread";
import type { Way } from "../types";
import { BY_GDAL, convertBy } from "./tools";

/** The members of one list or object that are looked into. */
const SEARCHED = 20;
/** The levels of a page, which share its plane. */
const WITHIN_PAGE = /block|region|area|paragraph|line|span|word|table|cell|annotation/i;
/** A step to every item of a list, or to every member of an object. */
const EACH = null;

export type Path = (string | typeof EACH)[];

/** `top` is the object at the top of a file, or as much of it as has been read. */
export function refuseJson(top: JsonObject): void {
  if (top.type === "Topology" && (top.arcs || top.objects || top.transform || top.bbox))
    throw new Misread("it is TopoJSON", undefined, [BY_GDAL]);
  if (typeof top.geometryType === "string" && top.geometryType.startsWith("esri"))
    throw new Misread("it is Esri JSON", undefined, [BY_GDAL]);
}

/** The flags under which `value` is read as a box, if there are any. */
function flagsFor(value: unknown): string[] | undefined {
  try {
    const flat = flatten(value, {});
    if (!flat || flat.cells.length > LIMITS.columns) return;
    const { cells, ...header } = flat;
    const { tuple } = header;
    if (tuple) return tuple.length === 4 && !cells.slice(0, 4).some(isContainer) ? [] : undefined;
    return trySides(header.names.map(keyOf), header) ? [] : guessNamed(header, [cells])[0]?.flags;
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
  }
}

interface Found {
  path: Path;
  flags: string[];
  tuple: boolean;
}

/** The first list of boxes inside `value`. */
export function findNested(value: unknown): Found | undefined {
  if (!isContainer(value)) return;
  const members = Object.keys(Array.isArray(value) ? value.slice(0, SEARCHED) : value).slice(0, SEARCHED);
  const found = members.map((key): Found | undefined => {
    const member = (value as JsonObject)[key];
    const flags = isContainer(member) && flagsFor(member);
    return flags ? { path: [], flags, tuple: Array.isArray(member) } : findNested(member);
  });
  const boxed = found.filter((each) => each !== undefined);
  // Members that are all alike, as under the names of images, are a list in all but form.
  const alike =
    boxed.length > 1 &&
    members.every((key) => isContainer((value as JsonObject)[key])) &&
    new Set(boxed.map(({ path }) => JSON.stringify(path))).size === 1;
  if (!isObject(value) || alike) return boxed[0] && { ...boxed[0], path: [EACH, ...boxed[0].path] };
  // Of a page's regions, lines and words, the words are wanted.
  const listed = found.map((each) => each?.path.includes(EACH));
  const word = members.findIndex((key, i) => listed[i] && /word/i.test(key));
  const best = word >= 0 ? word : listed.indexOf(true);
  return found[best] && { ...found[best], path: [members[best], ...found[best].path] };
}

/** The command that lifts the boxes out, with each one's image or page. `above` leads to where they were found. */
export function wayToNested(above: Path, { path, flags, tuple }: Found): Way {
  // With --slurp, the file's top-level values are a list too.
  const steps = [EACH, ...above, ...path];
  const innermost = steps.lastIndexOf(EACH);
  const plane = steps.findLastIndex(
    (step, i) => step === EACH && i < innermost && !WITHIN_PAGE.test(steps[i - 1] ?? ""),
  );
  const selector = steps.map((step) => (step === EACH ? "[]?" : `[${JSON.stringify(step)}]?`)).join("");
  const record = tuple ? '{box: (if .[0] | type == "array" then .[0] else . end)}' : ".";
  const program = `path(.${selector}) as $p | getpath($p) | ${record} + {part: ($p[:${plane + 1}] | join("/"))}`;
  return convertBy("jq", "jsonl", (from, to) => `gzip -cdf ${from} | jq -cs ${shellWord(program)} > ${to}`, [
    ...flags,
    "--by",
    "part",
  ]);
}
