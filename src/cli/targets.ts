// Where output goes. Everything that can be checked is checked before the work starts.
import { once } from "node:events";
import { accessSync, constants, fstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { HellyError } from "../errors";
import { inBlocks, type Text } from "../io/node/atomic";
import { fileError } from "../io/node/faults";
import { flagName, type Flags, usageError } from "./flags";

const FORMATS = ["csv", "tsv", "json", "geojson"] as const;
export type Format = (typeof FORMATS)[number];

export function formatOf(path: string): Format {
  return extname(path).slice(1).toLowerCase() as Format;
}

/** Links and other spellings of a path give the same identity. */
function identityOf(stats: Stats | undefined, path: string): string {
  return stats?.ino ? `${stats.dev}:${stats.ino}` : join(realpathSync(dirname(path)), basename(path));
}

/** `inputs` are the paths that the command reads. */
export function checkTargets(
  flags: Flags,
  inputs: (string | undefined)[],
  formats: readonly Format[] = FORMATS,
): void {
  const taken = new Map<string, string>();
  for (const path of inputs.filter((each) => each !== undefined)) {
    try {
      const stats = path === "-" ? fstatSync(0) : statSync(path);
      if (stats.isFile()) taken.set(identityOf(stats, path), "the input");
    } catch (cause) {
      throw fileError("read", path, cause);
    }
  }
  for (const key of ["output", "points", "svg"] as const) {
    const path = flags[key];
    if (path === undefined) continue;
    const flag = flagName(key);
    if (path === "-" || path === "")
      throw usageError(`${flag} needs the name of a file; --json prints to stdout`);
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) throw new HellyError("FILE", `cannot write ${path}: it is a directory`);
      const identity = identityOf(stats, path);
      if (taken.has(identity)) throw usageError(`${flag} ${path} would overwrite ${taken.get(identity)}`);
      taken.set(identity, `the file of ${flag}`);
      accessSync(stats ? path : dirname(path), constants.W_OK);
    } catch (cause) {
      throw fileError("write", path, cause);
    }
    if (key !== "svg" && !formats.includes(formatOf(path)))
      throw usageError(
        `${flag} ${path}: the name must end in ${formats
          .map((format) => `.${format}`)
          .join(", ")
          .replace(/, (?=\S+$)/, " or ")}`,
      );
  }
}

export function checkGeoJson({ output, points }: Flags, dimensions: number): void {
  if (dimensions !== 2 && [output, points].some((path) => path && formatOf(path) === "geojson"))
    throw usageError(`GeoJSON is written for two dimensions, not ${dimensions}; use .csv or .json`);
}

export async function print(text: Text): Promise<void> {
  for (const block of inBlocks(text)) {
    // Yielding lets a closed pipe be noticed.
    await (process.stdout.write(block) ? new Promise(setImmediate) : once(process.stdout, "drain"));
  }
}
