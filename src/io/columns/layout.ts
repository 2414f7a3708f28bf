import { Misread, printable } from "../misread";
import { conditionsOf } from "../records";
import { axisNames, keyOf } from "./names";
import { findColumn, findSides, needColumn } from "./sides";
import type { Header, Layout, ScanOptions } from "../types";

const SPACE = /^((file|image|img)(name|path)?|(frame|page)(id|no|num|number)?|chr|chrom|chromosome)$/;

/** With `sparse`, as for JSON objects, a column that a flag names may be missing from some records. */
export function findLayout(header: Header, options: ScanOptions, sparse: boolean): Layout {
  const find = (wanted: string, flag: string): number =>
    sparse ? findColumn(header, wanted) : needColumn(header, wanted, flag);
  const ignored = (options.ignore ?? []).map((wanted) => find(wanted, "--ignore"));
  const own = header.names.map((name, cell) => (ignored.includes(cell) ? "" : keyOf(name)));
  const { sides, keys } = findSides(header, own, options);
  const named = (role: "weight" | "group"): number => {
    if (keys.indexOf(role) === keys.lastIndexOf(role)) return keys.indexOf(role);
    throw new Misread(`two columns are named ${role}; choose one with --${role} POSITION`);
  };
  const { weight, unweighted, group, ungrouped, fixed } = options;
  const [id, name] = [["id"], ["name", "label", "title"]].map((words) =>
    words.map((word) => keys.indexOf(word)).reduce((found, cell) => (found < 0 ? cell : found)),
  );
  const vertical = sides[1] && keys[sides[1].first];
  const weighed = unweighted
    ? -1
    : weight === undefined
      ? named("weight")
      : needColumn(header, weight, "--weight");
  return {
    header,
    numeric: [...sides.flatMap(({ first, second }) => [first, second]), ...(weighed < 0 ? [] : [weighed])],
    sides,
    weight: weighed,
    group: group !== undefined ? find(group, "--group") : ungrouped ? -1 : named("group"),
    fixed: fixed === undefined ? -1 : find(fixed, "--fixed"),
    id: id < 0 ? name : id,
    name,
    image: keys.indexOf("imageid"),
    space: keys.findIndex((key) => SPACE.test(key)),
    where: conditionsOf(options, find),
    screen: ["top", "ytl"].includes(vertical) || (vertical === "y" && sides[1].kind === "size"),
  };
}

export function cellName({ header }: Layout, cell: number): string {
  return printable(header.names[cell]) || `column ${cell + 1}`;
}

/** How the columns were read, as a few phrases. */
export function describeLayout(layout: Layout): string[] {
  const { header, sides } = layout;
  const axes = axisNames(sides.length, "axis ");
  const phrases = sides.map(({ kind, first, second }, axis) => {
    const [a, b] = [first, second].map((cell) => cellName(layout, cell));
    if (kind === "centre") return `${axes[axis]} centred on ${a}, size ${b}`;
    return kind === "size" ? `${axes[axis]} from ${a}, size ${b}` : `${axes[axis]} from ${a} to ${b}`;
  });
  const geometry = header.tuple?.kind === "geometry" ? header.tuple.length : 0;
  if (sides[0].first < geometry) phrases.splice(0, Infinity, "the bounding box of each feature");
  const used = [...layout.numeric];
  for (const role of ["weight", "group", "fixed"] as const) {
    if (layout[role] >= 0) phrases.push(`${role} from ${cellName(layout, layout[role])}`);
    used.push(layout[role]);
  }
  const rest = header.names.flatMap((_, cell) =>
    used.includes(cell) || cell < geometry ? [] : [cellName(layout, cell)],
  );
  if (rest.length > 0)
    phrases.push(`carried along: ${rest.slice(0, 8).join(", ")}${rest.length > 8 ? ", …" : ""}`);
  return phrases;
}
