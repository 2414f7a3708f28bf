import { readBoxes } from "../input/boxes";
import { type Case, malformed, readFields, readList, readNumbers } from "./claim";

/** The cells of a certificate's mixed cliques, each with its group (-1 for any) and the number of its clique. */
export interface Mixed {
  count: number;
  cells: Float64Array;
  groups: number[];
  cliques: number[];
}

/** Reads the mixed cliques, and checks that they are cliques. */
export function readMixed(
  { space, groups: labels }: Case,
  value: unknown = { sizes: [], cells: [], groups: [] },
): Mixed {
  const name = "certificate.mixed";
  const mixed = readFields(name, value);
  const cells = readBoxes(readList(`${name}.cells`, mixed.cells), space.dimensions, "cell");
  const sizes = readNumbers(`${name}.sizes`, mixed.sizes, "a whole number", Number.isInteger);
  const groups = readList(`${name}.groups`, mixed.groups).map((box) =>
    box === -1
      ? box
      : labels && labels[box] >= 0
        ? labels[box]
        : malformed(`${name}.groups: box ${box} is in no group`),
  );
  if (groups.length !== space.count(cells) || groups.length !== sizes.reduce((sum, size) => sum + size, 0)) {
    malformed(`${name}: its sizes, cells and groups do not agree in number`);
  }
  const cliques: number[] = [];
  sizes.forEach((size, clique) => {
    for (let first = cliques.length, cell = first; cell < first + size; cell++) {
      for (let other = first; other < cell; other++) {
        if ((groups[cell] >= 0 && groups[cell] === groups[other]) || space.meets(cells, cell, cells, other))
          continue;
        malformed(`${name}: cells ${other} and ${cell} are in one clique, but do not conflict`);
      }
      cliques.push(clique);
    }
  });
  return { count: sizes.length, cells, groups, cliques };
}
