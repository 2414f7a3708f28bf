// Formats that helly recognises and does not read. docs/files.md says how to convert them.
/* eslint-disable no-control-regex */
import type { JsonObject } from "./json/values";
import { Misread } from "./misread";

type Format = [sign: RegExp, name: string];

export const SIGNATURE_BYTES = 16;

const BINARY: Format[] = [
  [/^(PK\x03\x04|\xd0\xcf\x11\xe0)/, "a spreadsheet (save it as CSV) or a zip archive (unpack it)"],
  [/^PAR1/, "a Parquet file"],
  [/^ARROW1/, "an Arrow file"],
  [/^\x80[\x02-\x05]/, "a Python pickle"],
  [/^\x93NUMPY/, "a NumPy array"],
  [/^(X\n\0\0|RDX\d\n)/, "a data file of R"],
  [/^\x89HDF/, "an HDF5 file"],
  [/^\0\0\x27\x0a/, "a shapefile"],
  [/^SQLite format 3/, "a GeoPackage or another SQLite database"],
  [/^fgb\x03/, "a FlatGeobuf file"],
  [/^BAM\x01/, "a BAM file"],
  [/^(\xeb\xf2\x89\x87|\x26\xfc\x8f\x88)/, "a bigBed or bigWig file"],
  [/^(%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, "a picture or a PDF"],
  [/^\x1f\x8b/, "compressed twice"],
  [/^BZh\d1AY/, "compressed with bzip2"],
  [/^\xfd7zXZ/, "compressed with xz"],
  [/^\x28\xb5\x2f\xfd/, "compressed with Zstandard"],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, "UTF-32"],
];

const XML_START = /^\s*<(\?xml|!|[\w:.-]+[^]*(<\/|\/>|xmlns))/;
const XML: Format[] = [
  [/<(kml|gpx|osm)[\s>]|opengis\.net\/gml/, "KML, GPX, GML or OpenStreetMap XML"],
  [/<annotation[\s>]/, "Pascal VOC XML"],
  [/<annotations[\s>]/, "CVAT XML"],
  [/<(\w+:)?alto[\s>]/, "ALTO XML"],
  [/<(\w+:)?PcGts[\s>]/, "PAGE XML"],
  [/ocr_page|ocr-system/, "hOCR"],
  [/<svg[\s>]/, "SVG"],
  [/^/, "XML or HTML"],
];

const TEXT: Format[] = [
  [/^BEGIN:VCALENDAR/, "iCalendar"],
  [/^##fileformat=VCF/, "VCF"],
  [/^@(HD\tVN|SQ\tSN):/, "SAM"],
  [/^(WEBVTT|\s*\d+\n[\d:,]+ --> )/, "a file of subtitles"],
  [/^>.*\n[A-Za-z*-]{20,}\n/, "FASTA"],
  [/^(MULTI)?(POINT|LINESTRING|POLYGON) ?[ZM ]*\(.*(\)\s*\n|$)/, "WKT"],
];

/** `what` says what was found, such as "it is a shapefile". */
export function unreadFormat(what: string): Misread {
  return new Misread(`${what}, which helly does not read; see "Other formats" in its docs/files.md`);
}

function refuse(start: string, formats: Format[]): void {
  for (const [sign, name] of formats) if (sign.test(start)) throw unreadFormat(`it is ${name}`);
}

/** `start` has a character for each of the first bytes. */
export function refuseBinary(start: string): void {
  refuse(start, BINARY);
}

export function refuseText(start: string): void {
  refuse(start, XML_START.test(start) ? XML : TEXT);
}

/** `top` is the object at the top of a file, or as much of it as has been read. */
export function refuseJson(top: JsonObject): void {
  if (top.type === "Topology" && (top.arcs || top.objects || top.transform || top.bbox))
    throw unreadFormat("it is TopoJSON");
  if (typeof top.geometryType === "string" && top.geometryType.startsWith("esri"))
    throw unreadFormat("it is Esri JSON");
}
