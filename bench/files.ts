// Inputs from files, and the values that a reference table gives for them.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Source } from "../src/io/node/source";
import { readBoxFile } from "../src/io/read";
import type { Input } from "./inputs";
import { demand } from "./measure";

export interface Reference {
  input: Input;
  /** The best known answers. */
  independent: number;
  piercing?: number;
  /** The least and the most that the LP value can be. */
  lp?: [number, number];
  /** Whether the answers are known to be optimal. */
  proved?: boolean;
}

const COLUMNS = ["instance", "best known independent", "LP value", "best known piercing"];

export async function readInput(path: string): Promise<Input> {
  const source = await Source.open(path);
  try {
    const { boxes, weights, groups, reading } = await readBoxFile(source.read(), source.name);
    demand(boxes.length > 0, `${path} has no boxes`);
    return {
      name: basename(path).replace(/\.\w+(\.gz)?$/, ""),
      boxes,
      weights,
      groups,
      dimensions: reading.dimensions,
    };
  } finally {
    await source.close();
  }
}

async function instance(name: string, folder: string): Promise<Input> {
  const count = /^random (\d+)$/.exec(name)?.[1];
  if (!count) return readInput([join(folder, `${name}.csv`)].find(existsSync) ?? join(folder, name));
  const { randomRectangles } = await import(pathToFileURL(join(folder, "random.mjs")).href);
  return { name, boxes: randomRectangles(Number(count), 1), dimensions: 2 };
}

function numbersIn(cell: string | undefined, place: string): number[] {
  const numbers = cell?.match(/\d[\d,]*(\.\d+)?/g);
  demand(Boolean(numbers), `${place}: expected a number, not ${JSON.stringify(cell ?? "")}`);
  return numbers!.map((number) => Number(number.replaceAll(",", "")));
}

/** bench/README.md describes the format. */
export async function readReferences(path: string): Promise<Reference[]> {
  const references: Reference[] = [];
  let columns: number[] | undefined;
  for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
    const place = `${path}, line ${index + 1}`;
    const cells = line.split("|").map((cell) => cell.trim());
    const weighted = /^(\S+) \(.*\):.*best known ([\d,]+)/.exec(line);
    if (weighted) {
      references.push({
        input: await instance(weighted[1], dirname(path)),
        independent: numbersIn(weighted[2], place)[0],
      });
    }
    if (cells.length === 1) columns = undefined;
    else if (COLUMNS.every((name) => cells.includes(name)))
      columns = COLUMNS.map((name) => cells.indexOf(name));
    else if (columns && /\w/.test(line)) {
      const [name, independent, lp, piercing] = columns.map((column) => cells[column]);
      const [first, second = first] = numbersIn(lp, place);
      references.push({
        input: await instance(name, dirname(path)),
        independent: numbersIn(independent, place)[0],
        piercing: numbersIn(piercing, place)[0],
        lp: lp.includes("±") ? [first - second, first + second] : [first, second],
        proved: independent.startsWith("**") && piercing.startsWith("**"),
      });
    }
  }
  demand(references.length > 0, `${path} has no table with the columns ${COLUMNS.join(", ")}`);
  return references;
}
