// Binary formats, which helly names by their first bytes and does not read.
/* eslint-disable no-control-regex */
import { Misread } from "../misread";
import type { Way } from "../types";
import { BY_GDAL, byPandas, convertBy } from "./tools";

export const SIGNATURE_BYTES = 16;

const unpackBy = (tool: string): Way => ({
  ...convertBy(tool, "txt", (from, to) => `${tool} -dc ${from} > ${to}`),
  when: "Unpack it",
});
const byR = (table: string): Way =>
  convertBy(
    "R",
    "csv",
    (from, to) => `Rscript -e 'f <- commandArgs(TRUE); write.csv(${table}, f[2])' ${from} ${to}`,
  );

const FORMATS: [start: RegExp, what: string, ...ways: Way[]][] = [
  [
    /^PK\x03\x04/,
    "a spreadsheet or a zip archive; save it as CSV, or unpack it",
    { ...byPandas("read_excel"), when: "For a spreadsheet, with pandas" },
  ],
  [/^\xd0\xcf\x11\xe0/, "a spreadsheet; save it as CSV"],
  [/^PAR1/, "a Parquet file", byPandas("read_parquet")],
  [/^ARROW1/, "an Arrow file", byPandas("read_feather")],
  [/^\x80[\x02-\x05]/, "a Python pickle; write it from Python as CSV or JSON"],
  [
    /^\x93NUMPY/,
    "a NumPy array",
    convertBy(
      "NumPy",
      "txt",
      (from, to) =>
        `python3 -c 'import sys, numpy; numpy.savetxt(sys.argv[2], numpy.load(sys.argv[1]))' ${from} ${to}`,
    ),
  ],
  [/^X\n\0\0/, "an RDS file", byR("readRDS(f[1])")],
  [/^RDX\d\n/, "an RData file", byR("get(load(f[1])[1])")],
  [/^\x89HDF/, "an HDF5 file; write its table as CSV"],
  [/^\0\0\x27\x0a/, "a shapefile", BY_GDAL],
  [/^SQLite format 3/, "a GeoPackage or another SQLite database", BY_GDAL],
  [/^fgb\x03/, "a FlatGeobuf file", BY_GDAL],
  [
    /^BAM\x01/,
    "a BAM file",
    convertBy("bedtools", "bed", (from, to) => `bedtools bamtobed -i ${from} > ${to}`),
  ],
  [/^(\xeb\xf2\x89\x87|\x26\xfc\x8f\x88)/, "a bigBed or bigWig file; write it as BED"],
  [/^(%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, "a picture or a PDF, and not a list of boxes"],
  [/^\x1f\x8b/, "compressed; unpack it"],
  [/^BZh\d1AY/, "compressed with bzip2", unpackBy("bzip2")],
  [/^\xfd7zXZ/, "compressed with xz", unpackBy("xz")],
  [/^\x28\xb5\x2f\xfd/, "compressed with Zstandard", unpackBy("zstd")],
  [
    /^(\xff\xfe\0\0|\0\0\xfe\xff)/,
    "UTF-32",
    convertBy("iconv", "txt", (from, to) => `iconv -f UTF-32 -t UTF-8 ${from} > ${to}`),
  ],
];

/** `start` has a character for each of the first bytes. */
export function refuseBinary(start: string): void {
  for (const [signature, what, ...ways] of FORMATS)
    if (signature.test(start)) throw new Misread(`it is ${what}`, undefined, ways);
}
