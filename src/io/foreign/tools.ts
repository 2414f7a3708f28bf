// The commands that turn other formats into one that helly reads.
import type { Way } from "../types";

export function convertBy(
  tool: string,
  extension: string,
  command: (from: string, to: string) => string,
  flags?: string[],
): Way {
  return { when: `Convert it with ${tool}`, convert: { extension, command }, flags };
}

/** GeoJSON holds one layer, so all of a file's are appended to one. */
export const BY_GDAL = convertBy(
  "GDAL",
  "geojson",
  (from, to) => `rm -f ${to} && ogr2ogr -f GeoJSON -append -nln all ${to} ${from}`,
);

export function byPandas(reader: string): Way {
  const program = `import sys, pandas; pandas.${reader}(sys.argv[1]).to_csv(sys.argv[2], index=False)`;
  return convertBy("pandas", "csv", (from, to) => `python3 -c '${program}' ${from} ${to}`);
}

export function byAwk(program: string, extension: string, flags?: string[]): Way {
  return convertBy("awk", extension, (from, to) => `gzip -cdf ${from} | awk '${program}' > ${to}`, flags);
}
