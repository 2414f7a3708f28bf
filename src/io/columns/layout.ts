// What each column of a header is for.
import { Misread, printable } from "../misread";
import { conditionsOf, type Finder } from "../records";
import type { Header, Layout, Reading, ScanOptions } from "../types";
import { axisNames, CHROMOSOME, indexOfAny, isBoxWord, keyOf } from "./names";
import { cellsOf, findColumn, findSides, needColumn } from "./sides";

/**
 * With `sparse`, as for JSON objects, a column that a flag names may be missing from some records. `by` is what
 * tells the parts apart: `settled` if an earlier header has decided that.
 */
export function findLayout(
  header: Header,
  options: ScanOptions,
  sparse: boolean,
  settled?: string[],
): { layout: Layout; by: string[] } {
  const { weight, unweighted, group, ungrouped, fixed, secondary } = options;
  // A column with no name of its own goes by the one that --columns gives it.
  const given = (wanted: string): number => {
    const cell = header.tuple ? (options.columns?.split(",").map(keyOf).indexOf(keyOf(wanted)) ?? -1) : -1;
    return cell < 0 || /^\d+$/.test(wanted) || findColumn(header, wanted) >= 0
      ? -1
      : header.tuple!.start + cell;
  };
  const seek = (wanted: string): number => (given(wanted) >= 0 ? given(wanted) : findColumn(header, wanted));
  const need: Finder = (wanted, flag) =>
    seek(wanted) >= 0 ? seek(wanted) : needColumn(header, wanted, flag);
  const find = sparse ? seek : need;
  const ignored = (options.ignore ?? []).map((wanted) => find(wanted, "--ignore"));
  const own = header.names.map((name, cell) => (ignored.includes(cell) ? "" : keyOf(name)));
  const { sides, keys: named } = findSides(header, own, options);
  const box = sides.flatMap(cellsOf);
  const keys = named.map((key, cell) => (ignored.includes(cell) && !box.includes(cell) ? "" : key));
  const only = (role: "weight" | "group"): number => {
    const cells = [keys.indexOf(role), keys.lastIndexOf(role)];
    if (cells[0] === cells[1]) return cells[0];
    const hints = cells.map((cell, i) => ({
      when: `For the ${i ? "last" : "first"}`,
      flags: [`--${role}`, String(cell + 1)],
    }));
    throw new Misread(`two columns are named ${role}`, undefined, hints);
  };

  const by = settled ?? [...new Set(options.by)];
  const byCell = (wanted: string): number =>
    secondary ? (box.includes(seek(wanted)) ? -1 : seek(wanted)) : find(wanted, "--by");
  const chromosome =
    options.byChromosome && sides.length === 1 ? keys.findIndex((key) => CHROMOSOME.test(key)) : -1;
  if (!settled && chromosome >= 0 && !by.map(byCell).includes(chromosome))
    by.unshift(columnFlag(header, chromosome, keys));
  const cellOfPart = (wanted: string): number =>
    secondary && CHROMOSOME.test(keyOf(wanted))
      ? keys.findIndex((key) => CHROMOSOME.test(key))
      : byCell(wanted);

  const weighed = unweighted ? -1 : weight === undefined ? only("weight") : need(weight, "--weight");
  const vertical = sides[1] && keys[sides[1].first];
  const name = indexOfAny(keys, ["name", "label", "title"]);
  const day = indexOfAny(keys, ["startdate", "date", "day"]);
  const layout: Layout = {
    header,
    keys,
    sides,
    assigned: options.columns !== undefined,
    numeric: weighed < 0 ? box : [...box, weighed],
    weight: weighed,
    group: group !== undefined ? find(group, "--group") : ungrouped ? -1 : only("group"),
    fixed: fixed === undefined ? -1 : find(fixed, "--fixed"),
    id: keys.includes("id") ? keys.indexOf("id") : name,
    name,
    by: by.map(cellOfPart),
    days: [day, keys.includes("enddate") ? keys.indexOf("enddate") : day],
    where: conditionsOf(options, find),
    screen: ["top", "ytl", "vpos"].includes(vertical) || (vertical === "y" && sides[1].kind === "size"),
  };
  return { layout, by };
}

export function cellName({ header, keys }: Layout, cell: number): string {
  const given = keys[cell] && !isBoxWord(keys[cell]) ? keys[cell] : "";
  return printable(header.names[cell].slice(0, 100)) || given || `column ${cell + 1}`;
}

/** What a flag can call a column: its name, or the one that `--columns` gave it, or else its position. */
export function columnFlag({ names }: Header, cell: number, keys: string[] = []): string {
  const name = names[cell].trim();
  const plain =
    /^[^-,=\p{Cc}][^,=\p{Cc}]{0,99}$/u.test(name) &&
    names.indexOf(names[cell]) === names.lastIndexOf(names[cell]);
  return plain ? name : (!name && keys[cell]) || String(cell + 1);
}

/** The flag that gives each role its cell. */
export function assigning(header: Header, cells: Record<string, number>): string[] {
  const items = Object.entries(cells).map(([role, cell]) => `${role}=${columnFlag(header, cell)}`);
  return ["--columns", items.join()];
}

/** How the columns were read, as a few phrases. */
export function describeLayout(layout: Layout, { times, parts }: Reading): string[] {
  const { header, sides } = layout;
  const axes = axisNames(sides.length, "axis ");
  const phrases = sides.map((side, axis) => {
    const [a, b, ...rest] = cellsOf(side).map((cell) => cellName(layout, cell));
    const name = times?.[axis] ? "time" : axes[axis];
    if (side.kind === "polygon") return `${name} around ${[a, b, ...rest].join(", ")}`;
    if (side.kind === "centre") return `${name} centred on ${a}, size ${b}`;
    return side.kind === "size" ? `${name} from ${a}, size ${b}` : `${name} from ${a} to ${b}`;
  });
  const { kind, length = 0 } = header.tuple ?? {};
  const bounds = kind === "geometry" || kind === "outline" ? length : 0;
  if (sides.every(({ second }) => second < bounds))
    phrases.splice(0, Infinity, `the bounding box of each ${kind === "geometry" ? "feature" : "polygon"}`);
  const days = times?.[0]?.dated
    ? [...new Set(layout.days)].filter((cell) => cell >= 0 && !layout.numeric.includes(cell))
    : [];
  if (days.length > 0)
    phrases.push(`clock times on ${days.map((cell) => cellName(layout, cell)).join(" and ")}`);
  const used = [...layout.numeric, ...layout.by, ...days];
  for (const role of ["weight", "group", "fixed"] as const) {
    if (layout[role] >= 0) phrases.push(`${role} from ${cellName(layout, layout[role])}`);
    used.push(layout[role]);
  }
  if (parts) phrases.push(`each ${parts.names.map(printable).join(" and ")} apart`);
  const rest = header.names.flatMap((_, cell) =>
    used.includes(cell) || cell < bounds ? [] : [cellName(layout, cell)],
  );
  if (rest.length > 0)
    phrases.push(`carried along: ${rest.slice(0, 8).join(", ")}${rest.length > 8 ? ", …" : ""}`);
  return phrases;
}
