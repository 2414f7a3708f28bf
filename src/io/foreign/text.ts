// Formats of text that helly names by their first lines and does not read.
import { Misread } from "../misread";
import type { Way } from "../types";
import { BY_GDAL, byAwk, convertBy } from "./tools";

type Format = [sign: RegExp, what: string, way?: Way];

/** `record` is a Python expression of each element `e` that `each` gives, on a `page` `p` of the document `d`. */
function byPython(record: string, each: string, page?: string): Way {
  const loops = page
    ? `for n, p in enumerate(d.findall(".//{*}${page}"), 1) for e in ${each}`
    : `for e in ${each}`;
  const fields = page ? `dict(${record}, page=n)` : record;
  const program = `import sys, json, xml.etree.ElementTree as E; d = E.parse(sys.argv[1]); [print(json.dumps(${fields})) ${loops}]`;
  return convertBy(
    "Python",
    "jsonl",
    (from, to) => `python3 -c '${program}' ${from} > ${to}`,
    page ? ["--by", "page"] : [],
  );
}

const XML = /^\s*<(\?xml|!|[\w:.-]+[^]*(<\/|\/>|xmlns))/;
const XML_FORMATS: Format[] = [
  [/<(kml|gpx|osm)[\s>]|opengis\.net\/gml/, "KML, GPX, GML or OpenStreetMap XML", BY_GDAL],
  [
    /<annotation[\s>]/,
    "Pascal VOC XML",
    byPython('{c.tag: c.text for c in [*e, *e.find("bndbox")] if not len(c)}', 'd.findall("object")'),
  ],
  [
    /<annotations[\s>]/,
    "CVAT XML",
    byPython('dict(e.attrib, image=p.get("name"))', 'p.findall("box")', "image"),
  ],
  [/<(\w+:)?alto[\s>]/, "ALTO XML", byPython("e.attrib", 'p.findall(".//{*}String")', "Page")],
  [
    /<(\w+:)?PcGts[\s>]/,
    "PAGE XML",
    byPython(
      'dict(e.attrib, points=[v.split(",") for v in e.find("{*}Coords").get("points").split()])',
      'p.findall(".//{*}TextLine")',
      "Page",
    ),
  ],
  [
    /ocr_page|ocr-system/,
    "hOCR",
    byPython(
      'dict(text="".join(e.itertext()), box=e.get("title").split("bbox")[1].split(";")[0].split())',
      'p.findall(".//*[@class=\\"ocrx_word\\"]")',
      'div[@class=\\"ocr_page\\"]',
    ),
  ],
  [
    /<doc>\s*<page /,
    "the XML of pdftotext",
    byPython("dict(e.attrib, text=e.text)", 'p.findall(".//{*}word")', "page"),
  ],
  [/<svg[\s>]/, "SVG; write its boxes as CSV or JSON"],
  [/^/, "XML or HTML; write its boxes as CSV or JSON"],
];

const OTHER_FORMATS: Format[] = [
  [
    /^BEGIN:VCALENDAR/,
    "iCalendar",
    {
      ...byAwk(
        'BEGIN {FS = ":"; print "start,end"} {sub(/\\r/, "")} /^DTSTART/ {s = $NF} /^DTEND/ {e = $NF} /^END:VEVENT/ {print s "," e}',
        "csv",
      ),
      when: "If its events are in one time zone and do not recur, convert it with awk",
    },
  ],
  [
    /^##fileformat=VCF/,
    "VCF",
    byAwk('BEGIN {FS = OFS = "\\t"} !/^#/ {print $1, $2 - 1, $2 - 1 + length($4), $3}', "bed"),
  ],
  [
    /^@(HD\tVN|SQ\tSN):/,
    "SAM",
    convertBy("bedtools", "bed", (from, to) => `bedtools bamtobed -i ${from} > ${to}`),
  ],
  [
    /^(WEBVTT|\s*\d+\n[\d:,]+ --> )/,
    "a file of subtitles",
    byAwk('BEGIN {print "start\\tend"} $2 == "-->" {sub(/\\r/, ""); print $1 "\\t" $3}', "tsv"),
  ],
  [/^>.*\n[A-Za-z*-]{20,}\n/, "FASTA, which holds sequences and no intervals"],
  [
    /^(MULTI)?(POINT|LINESTRING|POLYGON) ?[ZM ]*\(.*(\)\s*\n|$)/,
    "WKT",
    convertBy(
      "GDAL",
      "geojson",
      (from, to) =>
        `(echo WKT,; sed 's/.*/"&",/' ${from}) | ogr2ogr -f GeoJSON -oo KEEP_GEOM_COLUMNS=NO ${to} CSV:/vsistdin/`,
    ),
  ],
];

export function refuseText(start: string): void {
  for (const [sign, what, way] of XML.test(start) ? XML_FORMATS : OTHER_FORMATS)
    if (sign.test(start)) throw new Misread(`it is ${what}`, undefined, way && [way]);
}
