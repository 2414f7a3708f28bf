// The files of OCR, detection, genomics, GIS and schedules, and what pandas and R write.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { independentSet } from "../../dist/index.js";
import { formatTime, parseDuration, parseTime } from "../../src/io/columns/times";
import { describeReading, readBoxFile } from "../../src/io/read";

const read = (content, options, name = "file") =>
  readBoxFile([Buffer.from(typeof content === "string" ? content : JSON.stringify(content))], name, options);
const boxesOf = async (...given) => [...(await read(...given)).boxes];
const utc = (text) => Date.parse(text) * 1000;

test.each([
  ["tesseract-quotes.tsv", 4, 4],
  ["detectron.json", 2, 2],
  ["pandas-index.csv", 2, 2],
  ["clock.csv", 3, 2],
  ["dates.csv", 2, 1],
  ["dates-dotted.csv", 2, 2],
  ["ucsc-header.bed", 2, 2],
  ["r-write-table.txt", 2, 2],
  ["bbox-cell.csv", 2, 2],
  ["null-geometry.geojson", 1, 1],
  ["foreign-member.geojson", 1, 1],
])("%s has %d boxes, of which %d are selected", async (name, count, size) => {
  const { boxes, reading } = await read(readFileSync(new URL(`cases/${name}`, import.meta.url), "utf8"));
  expect([reading.count, independentSet(boxes, { dimensions: reading.dimensions }).size]).toEqual([
    count,
    size,
  ]);
});

const BOX = [1, 2, 5, 7];
const RING = [
  [1, 2],
  [5, 2],
  [5, 7],
  [1, 7],
];
const LINE = {
  type: "LineString",
  coordinates: [
    [1, 7, 99],
    [5, 2],
  ],
};
const feature = (geometry, more) => ({ type: "Feature", geometry, properties: null, ...more });

test.each([
  ["a bbox_format that is a unit", [{ bbox: [1, 2, 4, 5], bbox_format: "pixels" }]],
  ["x and y beside ALTO's names", "x,y,w,h,hpos,vpos\n1,2,4,5,9,9"],
  ["a matrix of R", '"","V1","V2","V3","V4"\n"1",1,2,5,7'],
  ["a NumPy array in a cell", "id,box\n1,[1. 2. 5. 7.]"],
  ["a tuple of NumPy numbers in a cell", 'id,bbox\n1,"(np.int64(1), np.int64(2), np.int64(4), np.int64(5))"'],
  ["pandas' default JSON", { xmin: { 0: 1 }, ymin: { 0: 2 }, xmax: { 0: 5 }, ymax: { 0: 7 } }],
  ["pytesseract's lists", { left: [1], top: [2], width: [4], height: [5], text: ["a"] }],
  ["EasyOCR", [[RING, "text", 0.9]]],
  ["Azure's eight numbers", [{ boundingBox: RING.flat() }]],
  ["Google's vertices", [{ boundingPoly: { vertices: RING.map(([x, y]) => ({ x, y })) } }]],
  [
    "labelme",
    {
      shapes: [
        {
          points: [
            [5, 7],
            [1, 2],
          ],
        },
      ],
    },
  ],
  ["a named mode", [{ bbox: [3, 4.5, 4, 5], bbox_format: "cxcywh" }]],
  [
    "foreign lists",
    {
      data: [[1]],
      boxes: [BOX],
      features: [feature(LINE)],
      weights: [1],
      rows: [{}],
      type: "FeatureCollection",
    },
  ],
  ["a feature with a foreign list", feature(LINE, { data: [{ x: 1 }], coordinates: [0, 0] })],
  ["a geometry with a foreign one", { ...LINE, geometry: { type: "Point", coordinates: [0, 0] } }],
  [
    "empty geometries",
    [
      feature({ type: "GeometryCollection", geometries: [] }),
      feature(LINE),
      feature({ type: "Polygon", coordinates: [] }),
    ],
  ],
  ["a bbox with heights", feature(LINE, { bbox: [1, 2, 0, 5, 7, 99] })],
])("%s", async (_, content) => expect(await boxesOf(content)).toEqual(BOX));

test("a bbox that crosses the antimeridian meets the boxes on both sides, and no others", async () => {
  const spans = [
    [177, -178],
    [-179, -170],
    [-171, -160],
    [0, 10],
    [176, 178],
  ];
  const boxes = await boxesOf(spans.map(([west, east]) => feature(null, { bbox: [west, 0, east, 1] })));
  expect(boxes.filter((_, i) => i % 2 === 0)).toEqual([177, 182, 181, 190, 189, 200, 0, 10, 176, 178]);
});

test("a file's name settles that four numbers are BED", async () => {
  expect(await boxesOf("track name=a\n1\t100\t200\t500\n", {}, "a.bed")).toEqual([100, 200]);
  expect(await boxesOf("c\t.\tgene\t1\t9\t.\t+\t.\tID=a\n##FASTA\n>c\nACGT\n", { closed: true })).toEqual([
    1, 9,
  ]);
});

test.each([[['"Good', "day", 'friend"']], [['"', '"', '"Hi" there', '5"']], [["a", '"never closed']]])(
  "the quotes in %j swallow no row of a tab-separated file",
  async (words) => {
    for (const order of [(cells) => cells, (cells) => cells.reverse()]) {
      const rows = [["x1", "y1", "x2", "y2", "group"], ...words.map((word) => [...BOX, word])];
      expect((await read(rows.map((cells) => order(cells).join("\t")).join("\n"))).groups).toEqual(words);
    }
  },
);

test("a cell keeps its own line ends", async () => {
  const groups = ["a\r\nb\nc", "d\re"];
  for (const delimiter of ",\t") {
    const text = [["x1", "y1", "x2", "y2", "group"], ...groups.map((group) => [...BOX, `"${group}"`])];
    expect((await read(text.map((cells) => cells.join(delimiter)).join("\r\n"))).groups).toEqual(groups);
  }
});

test.each([
  ...[
    "2024-03-01T21:05",
    "2024-03-01 21:05:00.000",
    "20240301T210500Z",
    "2024-03-01T22:05+01:00",
    "2024-03-01 16:05:00 -0500",
    "2024-03-01 23:05:00+02",
    "2024-03-01T22:05+01:00[Europe/Paris]",
    "2024-W09-5T21:05",
    "2024-061T21:05",
    "2024/3/1 9:05 PM",
    "1.3.24 21:05",
    "01/03/2024, 9:05\u202fp.m.",
    "Fri, 01 Mar 2024 21:05:00 GMT",
    "March 1st, 2024 at 9:05pm",
    "01-Mar-24 21:05",
  ],
])("%s", (text) => expect(parseTime(text, "dmy").value).toBe(utc("2024-03-01T21:05Z")));

test.each([
  ["2024-03-01T09:30.5", "2024-03-01T09:30:30"],
  ["2024-03-01T09:30.50", "2024-03-01T09:30:30"],
  ["2024-03-01 09:30,25", "2024-03-01T09:30:15"],
  ["20240301T0930.5Z", "2024-03-01T09:30:30"],
  ["2024-03-01T09.25", "2024-03-01T09:15"],
  ["2024-03-01T10,5+01:00", "2024-03-01T09:30"],
  ["2024-03-01T09:30:15.5", "2024-03-01T09:30:15.500"],
  ["2024-03-01T09.30.15", "2024-03-01T09:30:15"],
  ["1.3.2024 09.25", "2024-03-01T09:25"],
  ["09:30.5Z", "1970-01-01T09:30:30"],
  ["2024-366", "2024-12-31T00:00"],
  ["2020-W53-7", "2021-01-03T00:00"],
  ["2025-W01-1", "2024-12-30T00:00"],
])("%s is %s", (text, time) => expect(parseTime(text, "dmy").value).toBe(utc(`${time}Z`)));

test.each([
  ["12:30 AM", 0.5],
  ["12pm", 12],
  ["9h30", 9.5],
  ["25:30:00", 25.5],
  ["30:00.0", 0.5],
])("%s is %d hours after midnight", (text, hours) => expect(parseTime(text, "dmy").value).toBe(hours * 36e8));

test.each([
  "2023-02-29",
  "2024-13-01",
  "10:61",
  "13:00 PM",
  "2024-03-01 25:00",
  "09:00-10:30",
  "2024-03-01 09:00 CET",
  "1.5",
  "2023-366",
  "2024-000",
  "2023-W53-1",
  "2024-W00-1",
  "2024-03-01T09:00+01:75",
])("%s is no time", (text) => expect(parseTime(text, "dmy")).toBeUndefined());

test.each(["1:30", "PT1H30M", "90 min", "1h 30m", "1h30", "0 days 01:30:00", "1.5 hours"])(
  "%s is 90 minutes",
  (text) => expect(parseDuration(text)).toBe(54e8),
);

test("a time that is written is read back exactly", () => {
  for (const axis of [
    { dated: true },
    { dated: true, offset: -210 },
    { dated: false },
    { dated: false, offset: 60 },
  ])
    for (const value of [
      0,
      0.5,
      -1,
      864e8 - 0.5,
      34_200_000_001,
      ...(axis.dated ? [1709327100123456.5, -2e15] : []),
    ])
      expect(parseTime(formatTime(value, axis), "ymd").value + 0).toBe(value);
});

test.each([
  [
    "Start Date,Start Time,End Date,End Time\n3/1/2024,9:00 AM,3/13/2024,1:00 PM",
    "2024-03-01T09:00Z",
    "2024-03-13T13:00Z",
  ],
  ["date,from,to\n2024-03-01,22:00,06:00", "2024-03-01T22:00Z", "2024-03-02T06:00Z"],
  ["start,Duration (min)\n1 Mar 2024 09:00,90", "2024-03-01T09:00Z", "2024-03-01T10:30Z"],
  ["Plan,2024-01-01,12:00\nstart,end\n2024-03,2024-04", "2024-03-01", "2024-04-01"],
])("the interval of %j", async (text, start, end) =>
  expect(await boxesOf(text)).toEqual([utc(start), utc(end)]),
);

test("a date far down the file settles day against month", async () => {
  const text = `start,end\n${"01/02/2024,01/03/2024\n".repeat(2000)}`;
  const { boxes, reading } = await read(`${text}01/02/2024,01/13/2024`);
  expect([boxes.length, boxes[0]]).toEqual([4002, utc("2024-01-02")]);
  expect(describeReading(reading)).toContain("dates with the month first");
  await expect(read(text)).rejects.toThrow(/line 2, column 1.*--date-order dmy/s);
  const wide = `start,end${",a".repeat(998)}\n${`01/02/2024,01/03/2024${",".repeat(998)}\n`.repeat(2100)}`;
  await expect(read(wide)).rejects.toThrow("settles it within 2,097,152 cells, which is the limit");
  await expect(read(`${text}13/01/2024,01/14/2024`)).rejects.toThrow("line 2002, column 2");
});

test.each([
  ["2024-03-01T09:00Z,2024-03-01T10:00", "write them all one way"],
  ["Tue 9:00,10:00\n11:00,12:00", "some starts have a weekday"],
  ["22:00,06:00", "before it starts"],
  ["09:00,17", "is not a date or a time"],
])("%s is refused", (row, message) => expect(read(`start,end\n${row}`)).rejects.toThrow(message));

test.each([
  ["2024-03-01 09:00 CET", "has the time zone CET"],
  ["3/1/2024 9:00 AM PST", "has the time zone PST"],
  ["2024-03-01 09:00 Europe/Paris", "has the time zone Europe/Paris"],
  ["Mar 1 09:00", "has no year"],
  ["Fri 1 March 9am", "has no year"],
  ["01.03. 09:00", "has no year"],
  ["2023-366", "is a date that does not exist"],
  ["2023-02-29 09:00", "is a date that does not exist"],
  ["at 9 or 10 or 11", "is not a number"],
])("a table of %s is split at its delimiter, and refused for that cell", async (time, cause) => {
  for (const delimiter of ",;\t|") {
    const text = `title,start,end\n${`A,${time},${time}\n`.repeat(3)}`.replaceAll(",", delimiter);
    await expect(read(text)).rejects.toThrow(`line 2, column 2 (start): "${time}" ${cause}`);
  }
});

test.each([
  ["start,end\n20240228,20240301", "start as plain numbers"],
  ["start,length\n202402280930,30", "start as plain numbers"],
  ["start,duration\n09:00,45:00", "duration as hours and minutes"],
  ["2024-03-01,09:00,2024-03-02,10:00", "taken as two axes"],
  ["start,end\n10:00,45:00", "end as hours and minutes"],
  ["start,end\n01:02.5,01:03.5", "start as minutes and seconds"],
  ["start,end\n01:02.5,01:03.5\n01:04,01:05", "in start, a time such as 01:30 is hours and minutes"],
  ["start,Duration (mm:ss)\n09:00,03:30", "in Duration (mm:ss), a time such as 01:30 is hours and minutes"],
])("the reading of %j says %s", async (text, phrase) =>
  expect(describeReading((await read(text)).reading).join()).toContain(phrase),
);

test("a letter with an accent is the same whether Unicode writes it as one character or two", async () => {
  const [one, two] = ["caf\u00e9", "cafe\u0301"];
  const text = `${two},x1,x2\n${two},0,5\n${one},1,6`;
  const readWith = (options) => read(text, { dimensions: 1, ...options });
  expect((await readWith({ by: [one] })).reading.parts.values).toEqual([[two]]);
  expect((await readWith({ group: one })).groups).toEqual([two, two]);
  expect((await readWith({ where: [`${one}=${two}`] })).reading.count).toBe(2);
});

test.each([
  ["one reversed row far down", `${"0,0,1,1\n".repeat(50)}5,5,1,1`],
  [
    "a day for each end",
    "2024-03-01,09:00,2024-03-02,10:00\n2024-03-03,09:00,2024-03-04,10:00",
    { dimensions: 1 },
  ],
  ["sizes that are negative", "5,4,-1,-2"],
  ["a polygon with text in it", "x1,y1,x2,y2,x3,y3\n0,0,1,1,a,b"],
])("there is no hint for %s", async (_, text, options) =>
  expect(await read(text, options).catch(String)).toMatch(/^HellyError: file, line \d+: [^\n]*$/),
);

test.each([
  ["TopoJSON", readFileSync(new URL("cases/topo-bbox.json", import.meta.url), "utf8")],
  ["WKT", readFileSync(new URL("cases/wkt.csv", import.meta.url), "utf8")],
  ["WKT", `n,shape\n${'a,"POLYGON((10 10,14 10,14 13,10 10))"\n'.repeat(3)}`],
  ["Pascal VOC", readFileSync(new URL("cases/voc.xml", import.meta.url), "utf8")],
  ["iCalendar", "BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20240301T100000Z\nDURATION:PT1H"],
  ["VCF", "##fileformat=VCFv4.2\nchr1\t5\t.\tAC\tA"],
  ["YOLO polygons", "0 0.1 0.1 0.2 0.1 0.2 0.2"],
  ["JSON", 'file,shape\na,"{""x"":0,""y"":0,""width"":1,""height"":1}"'],
  ["deeper", { result: { pages: [{ words: [{ polygon: RING.flat() }] }] } }],
  ["deeper", { a: { words: [{ box: BOX }] }, b: { words: [{ box: BOX }] } }],
])("%s is named, with where to read how to convert it", async (name, content) =>
  expect(await read(content).catch(String)).toMatch(new RegExp(`${name}.*"Other formats".*files.md$`)),
);

const warningsOf = async (...given) => (await read(...given)).reading.warnings;

test("a weekday before a clock time counts", async () => {
  const hours = await boxesOf("start,end\nMon 09:00,Mon 10:00\nTues 9:00,10:00\nThursday 11pm,1am");
  expect(hours.map((value) => value / 36e8)).toEqual([9, 10, 33, 34, 95, 97]);
});

test.each([
  ["Datum", "01.03.2024", "02.03.2024", "start,end", "09:00,10:00"],
  ["day_of_week", "Monday", "Tuesday", "start,end", "09:00,10:00"],
  ["when", "Mar 1", "Mar 2", "start,end", "09:00,10:00"],
  ["path", "a.jpg", "b.jpg", "x1,y1,x2,y2", "1,1,5,5"],
])("the values of %s show that its rows may be apart", async (name, one, other, names, box) => {
  const text = `${name},${names}\n${one},${box}\n${other},${box}`;
  expect(await warningsOf(text)).toMatchObject([{ hints: [{ flags: ["--by", name] }] }]);
  expect(await warningsOf(text, { by: [name] })).toEqual([]);
});

test("a box that holds a list of others gets a warning", async () => {
  const page = { bbox: [0, 0, 99, 99], lines: [{ box: BOX }] };
  expect(await warningsOf([page])).toMatchObject([{ text: expect.stringContaining("holds others") }]);
});

test("a column of time zones is said not to count", async () => {
  const text = "start,end,timezone\n09:00,10:00,Europe/Paris\n09:00,10:00,Asia/Tokyo";
  expect(await warningsOf(text)).toMatchObject([{ text: expect.stringContaining("not applied") }]);
});

test.for([
  ["ImageJ", " ,Area,BX,BY,Width,Height\n1,9,1,2,4,5"],
  ["ImageJ with centroids", " ,X,Y,BX,BY,Width,Height\n1,3,4.5,1,2,4,5"],
  ["scikit-image", ",label,bbox-0,bbox-1,bbox-2,bbox-3\n0,1,1,2,5,7"],
  ["Nominatim", [{ lat: "1", lon: "6", boundingbox: ["1", "2", "5", "7"] }], [5, 1, 7, 2]],
  ["rotated boxes", [{ box: { x1: 2, y1: 2, x2: 5, y2: 3, x3: 4, y3: 7, x4: 1, y4: 6 } }]],
  ["named intervals", "a,1,5,x\nb,2,7,y", [1, 5, 2, 7]],
])("the first hint reads %s", async ([, content, boxes = BOX]) => {
  const said = await read(content).then(({ reading }) => describeReading(reading).join(), String);
  expect(await boxesOf(content, { columns: /--columns ([^\s)]+)/.exec(said)[1] })).toEqual(boxes);
});
