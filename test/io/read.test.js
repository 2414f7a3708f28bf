import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeReading, readBoxFile } from "../../src/io/read";

function read(content, options, chunkSize = Infinity) {
  const bytes = Buffer.from(
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkSize) chunks.push(bytes.subarray(at, at + chunkSize));
  return readBoxFile(chunks, "file", options);
}

const BOXES = [1, 2, 4.5, 8, -10, 20, 30, 60];
const ROWS = "1,2,4.5,8\n-10,20,30,60\n";
const SIZED = "1,2,3.5,6\n-10,20,40,40\n";
const CLEAN = `minX,minY,maxX,maxY\n${ROWS}`;
const [A, B] = [BOXES.slice(0, 4), BOXES.slice(4)];
const corners = ([minX, minY, maxX, maxY]) => ({ minX, minY, maxX, maxY });
const sized = ([x, y, maxX, maxY]) => ({ x, y, width: maxX - x, height: maxY - y });
const coco = (box, image_id = 1) => ({ image_id, bbox: Object.values(sized(box)), segmentation: [[0, 0]] });
const feature = (geometry, more) => ({ type: "Feature", properties: {}, geometry, ...more });
const line = ([minX, minY, maxX, maxY]) => ({
  type: "LineString",
  coordinates: [
    [minX, maxY],
    [maxX, minY],
  ],
});
const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files that hold the same two boxes", () => {
  test.each([
    ["a clean table", CLEAN],
    ["no header", ROWS],
    [
      "pandas' columns",
      { x: { 0: 1, 1: -10 }, y: { 0: 2, 1: 20 }, w: { 0: 3.5, 1: 40 }, h: { 0: 6, 1: 40 } },
    ],
    [
      "deep fields",
      [A, B].map((box) => ({ a: { b: sized(box) } })),
      { columns: "x=a.b.x,y=a.b.y,w=a.b.width,h=a.b.height" },
    ],
    ["no final line end", CLEAN.trim()],
    ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
    ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", utf16(`\ufeff${CLEAN}`)],
    ["big-endian UTF-16 with no mark", utf16(CLEAN).swap16()],
    ["big-endian UTF-16 called utf-16", utf16(`\ufeff${CLEAN}`).swap16(), { encoding: "utf-16" }],
    ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["full-width digits", CLEAN.replace("4.5", "４．５")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["aligned columns", "  minX minY\tmaxX   maxY\n    1    2  4.5  8  \n  -10   20   30 60\n"],
    ["semicolons and decimal commas", "sep=;\nminX;minY;maxX;maxY\n1;2;4,5;8\n-10;20;30;60"],
    ["spaces and decimal commas", "1,0 2,0 4,5 8,0\n-10,0 20,0 30,0 60,0"],
    ["quoted decimal commas", '1,2,"4,5",8\n-10,20,30,60'],
    ["a delimiter that ends each row", `minX,minY,maxX,maxY\n${ROWS.replaceAll("\n", ",\n")}`],
    ["quoted text", 'name, x1, y1, x2, y2\n"a, ""b""\n# c", 1, 2, 4.5, 8\n "d,e" ,-10,20,30,60'],
    ["quoted text among spaces", 'name x1 y1 x2 y2\n"New  York" 1 2 4.5 8\nb -10 20 30 60'],
    ["blank rows and comments", `# it's,"odd\n\n${CLEAN.replace("8\n", "8\n,,,\n # 0,0,1,1\n\n")}`],
    ["titles", `Boxes of run,2024,5\nExported today,,,\n\n${CLEAN}`],
    ["a title and no header", `Survey of 3 May\n${ROWS}`],
    ["two files joined", "x0,y0,x1,y1\n1,2,4.5,8\n\ufeffx0,y0,x1,y1\n-10,20,30,60"],
    ["a header in a comment", `# x y w h\n${SIZED.replaceAll(",", " ")}`],
    ["a header at the end of a comment", `# format: (x, y, w, h)\n${SIZED}`],
    ["a comment that only mentions axes", `# x and y here\n${ROWS.replaceAll(",", " ")}`],
    ["a column named #", "#,x1,y1,x2,y2\n1,1,2,4.5,8\n2,-10,20,30,60"],
    ["names in any case and order", "Y_MAX,X max (px),bbox_ymin,XMin\n8,4.5,2,1\n60,30,20,-10"],
    ["top above bottom", "left,top,right,bottom\n1,8,4.5,2\n-10,60,30,20"],
    ["top below bottom", `left,top,right,bottom\n${ROWS}`],
    ["compass points", `west,south,east,north\n${ROWS}`],
    ["corner and size", `x,y,width,height\n${SIZED}`],
    ["centre and size", "x_center,y_center,w,h\n2.75,5,3.5,6\n10,40,40,40"],
    [
      "corners beside an image's size",
      "width,height,xmin,ymin,xmax,ymax\n99,99,1,2,4.5,8\n99,99,-10,20,30,60",
    ],
    ["columns named in order", SIZED, { columns: "x,y,width,height" }],
    ["a column passed over", "7,1,2,4.5,8\n8,-10,20,30,60", { columns: "_,minX,minY,maxX,maxY" }],
    ["columns picked by position", "7,1,2,4.5,8\n8,-10,20,30,60", { columns: "2,3,4,5" }],
    ["columns picked by name", `a,b,c,d\n${ROWS}`, { columns: "a,b,c,d" }],
    ["columns assigned", "p,q,r,s\n2.75,5,3.5,6\n10,40,40,40", { columns: "cx=p,cy=2,width=R,height=s" }],
    ["columns assigned in part", `lon,lat,width,height\n${SIZED}`, { columns: "x=lon,y=lat" }],
    ["a header overruled", `x1,y1,x2,y2\n${SIZED}`, { columns: "x,y,w,h" }],
    ["a fifth column claimed", "1,2,4.5,8,9\n-10,20,30,60,9", { weight: "5" }],
    ["z left out", "x1,y1,z1,x2,y2,z2\n1,2,0,4.5,8,0\n-10,20,0,30,60,0", { dimensions: 2 }],
    ["rows that start with #", "c,x1,y1,x2,y2\n#f00,1,2,4.5,8\n#0f0,-10,20,30,60", { comments: false }],
    ["a row commented out", `#0,0,1,1\n${ROWS}`],
    ["JSON tuples", [A, B]],
    [
      "names beside the tuples",
      { columns: ["x", "y", "w", "h"], data: [sized(A), sized(B)].map(Object.values) },
    ],
    ["a flat JSON list", BOXES],
    ["JSON objects of both kinds", [corners(A), sized(B)]],
    ["indented JSON", JSON.stringify({ boxes: [corners(A), corners(B)] }, null, 2)],
    ["nested objects", [A, B].map((box) => ({ score: 1, box: corners(box) }))],
    ["a list under any name", { x: 0, y: 0, width: 99, height: 99, labels: [sized(A), sized(B)] }],
    ["a list deeper down", { ttl: 5, data: { kinds: [{ id: 1 }], found: [sized(A), sized(B)] } }],
    ["a record under each key", { a: sized(A), b: corners(B) }],
    ["such records deeper down", { data: { a: { box: A }, b: { box: B } } }],
    [
      "JSON Lines whose members look like records",
      lines([A, B].map(([a, b, c, d]) => ({ p: { x: a, y: b }, q: { x: c, y: d } }))),
      { columns: "p.x,p.y,q.x,q.y" },
    ],
    ["JSON Lines of tuples", lines([A, B])],
    ["JSON Lines of objects", lines([sized(A), corners(B)])],
    ["COCO", { images: [{ id: 1 }], annotations: [coco(A), coco(B)], categories: [{ id: 1 }] }],
    ["one image of several", [coco(A), coco(A, 2), coco(B)], { where: ["image_id=1"] }],
    ["several images in one plane", [coco(A), coco(B, 2)], { ignore: ["image_id"] }],
    ["a bbox of corners", [{ bbox: A }, { bbox: B }], { columns: "minX,minY,maxX,maxY" }],
    ["GeoJSON", { features: [feature(line(A)), feature(null, { bbox: B })], type: "FeatureCollection" }],
    ["GeoJSON lines", lines([feature({ type: "GeometryCollection", geometries: [line(A)] }), line(B)])],
  ])("%s", async (_, content, options) => {
    for (const chunkSize of [Infinity, 1])
      expect([...(await read(content, options, chunkSize)).boxes]).toEqual(BOXES);
  });
});

describe("files that are refused", () => {
  test.each([
    ...["0x10", "1e", "NaN", "Infinity", "1 2", "#DIV/0!"].map((cell) => [
      cell,
      `${CLEAN}${cell},0,99,99`,
      `file, line 4, column 1 (minX): "${cell}" is not a number`,
    ]),
    ["an empty cell", `${CLEAN}0, ,1,1`, "line 4, column 2 (minY): the cell is empty"],
    ["a number past the doubles", `${CLEAN}0,0,1e999,1`, "too large"],
    ["a bad first row", `1,2,x,4\n${ROWS}`, "line 1, column 3"],
    ["a first row of text but for one cell", `a,b,c,4\n${ROWS}`, "line 1, column 1"],
    ["a short first row", `1,2,3\n${ROWS}`, "line 1: 3 unnamed columns"],
    ["a row of units", CLEAN.replace("\n", "\npx,px,px,px\n"), "line 2, column 1"],
    [
      "a fault after a cell of two lines",
      'n,x,y,w,h\n"a\nb",0,0,1,1\n\n# c\nd,0,0,1,?',
      "line 6, column 5 (h)",
    ],
    ["a short row", `${CLEAN}1,2,3\n4,5,6,7`, "line 4: 3 cells, where the header has 4"],
    ["unquoted decimal commas", `${CLEAN}1,5,2,3,4`, "line 4: 5 cells"],
    ["an open quote", `${CLEAN}"1,2,3,4\n1,2,3,4`, "line 4: a quoted cell is never closed"],
    ["text after a quote", 'n,x,y,w,h\n"a"b,0,0,1,1\n"c",0,0,1,1', "line 2: a quoted cell has text after"],
    [
      "a row of totals",
      "n,x,y,w,h\na,1,1,1,1\nb,2,2,1,1\nTotal,3,3,2,2",
      "line 4: this row holds the totals",
    ],
    ["sizes read as corners", "10,20,5,5", /line 1: the corners are reversed.*--columns x,y,width,height/s],
    ["y that runs both ways", "left,top,right,bottom\n0,5,1,2\n0,2,1,5", /line 3: .*one way throughout/],
    ["a negative size", "x,y,w,h\n5,5,-1,1", "column 3 (w): a size cannot be negative"],
    ["five bare columns", "1,0,0,2,2", /5 unnamed columns.*--columns/s],
    ["six bare columns", "0,0,0,2,2,2", "--dimensions 3"],
    ["too few for the dimensions", ROWS, "where a box has 6", { dimensions: 3 }],
    ["no z for three dimensions", CLEAN, "no columns name a box of 3 dimensions", { dimensions: 3 }],
    ["half a z axis", "x1,y1,x2,y2,minZ\n0,0,1,1,0", '"minZ" has no partner'],
    ["unknown names", `a,b,c,d\n${ROWS}`, /no columns name a box.*--columns/s],
    ["a y axis of unknown names", `minX,unten,maxX,oben\n${ROWS}`, "--dimensions 1"],
    ["a name used twice", "x1,y1,x2,y2,X1\n0,0,1,1,0", "the same axis is given by"],
    ["competing names", "x,cx,y,w,h\n0,0,1,1,0", "the same axis is given by"],
    ["a polygon's corners", "x1,y1,x2,y2,x3,y3\n0,0,1,1,2,2", "polygon"],
    ["two weights", "x,y,w,h,weight,Weight\n0,0,1,1,1,2", "two columns are named weight"],
    ["an empty weight", "x,y,w,h,weight\n0,0,1,1,", "column 5 (weight): the cell is empty"],
    ["a missing column", CLEAN, '--weight: there is no column "score"', { weight: "score" }],
    ["columns that make no box", ROWS, "does not describe a box", { columns: "x,y,width" }],
    ["a header of column numbers", "0,1,2,3\n0.5,0.5,1,1", "a box or a header"],
    ["a box that may be a comment", "c,x,y,w,h\n#f00,0,0,1,1", /line 2: .*--no-comments/s],
    ["1,234 alone", '0,0,"1,234",5', /could be 1234 or 1.234.*--decimal/s],
    ["1.234 among semicolons", "0;0;1.234;5", "could be 1.234 or 1234"],
    ["1.200 among small integers", "0\t0\t1.200\t5\n0\t0\t7\t5", "could be 1.2 or 1200"],
    ["two decimal marks", "0;0;1,5;2.5", "does not fit the file's decimal comma"],
    ["a spreadsheet", "PK\x03\x04....", "save it as CSV"],
    ["xz", Buffer.from("\xfd7zXZ\0", "latin1"), /compressed with xz.*docs\/files.md$/],
    ["broken JSON", "[[0,0,1,1],\n[2,2 3,3]]", "line 2: this is not valid JSON"],
    ["JSON cut short", "[[0,0,1,1],\n[2,2,3,3],\n", "cut short"],
    ["a trailing comma", "[[0,0,1,1],\n[2,2,3,3],\n]", "line 3: this is not valid JSON"],
    [
      "a null coordinate",
      lines([sized(A), { ...sized(B), y: null }]),
      "line 2, record 2, field y: null is not",
    ],
    ["Python's NaN", '[{"box": [0, 0, 1, 1], "score": NaN}]', "write null for NaN"],
    ["JSON in a code fence", "```json\n[[0, 0, 1, 1]]\n```\n", "a code fence comes before the JSON"],
    ["rows with names", "x1\ty1\tx2\ty2\n7\t0\t0\t1\t1\n7\t0\t0\t1\t1", "starts with its name"],
    ["a null record", [A, null], "record 2: null is not a box"],
    ["a weight on some records", [sized(A), { ...sized(B), weight: 2 }], "some records have a weight"],
    ["weights beside the boxes", { boxes: [A], weights: [2] }, 'the list "weights"'],
    [
      "names after the boxes",
      { data: Array(1001).fill(A), columns: ["x", "y", "w", "h"] },
      "--columns x,y,w,h",
    ],
    ["two lists", lines([{ boxes: [A] }, { boxes: [B] }]), "a second list"],
    ["a group that no record has", [sized(A)], 'no record has a field "town"', { group: "town" }],
    ["several images", [coco(A), coco(B, 2)], /several images.*--by image_id/s],
    ["a filter that leaves nothing", [coco(A)], "none of the 1 rows", { where: ["image_id=9"] }],
  ])("%s", async (_, content, message, options) => {
    for (const chunkSize of [Infinity, 3])
      await expect(read(content, options, chunkSize)).rejects.toThrow(message);
  });
});

test.each([
  ['0,0,"1,234",5.5', 1234],
  ["0;0;1,234;5,5", 1.234],
  ["0;0;1.234;5.5", 1.234],
  ["0;0;1.234;1.000,5", 1234],
  ["0;0;173.000;7,5886", 173000],
  ["0;0;1,234;7.5886", 1234],
  ["0;0;1 234,5;5", 1234.5],
  ["0,0,1.234,5", 1.234],
  ["0;0;1.234;5", 1234, { decimal: "comma" }],
  ["0;0;1.234;5", 1.234, { decimal: "point" }],
  ["0,0,+1.5E3,5", 1500],
])("the third number of %s is %d", async (text, value, options) => {
  expect((await read(text, options)).boxes[2]).toBe(value);
});

test.each(["", "\n\n", "# nothing\n", "x,y,w,h\n", "[]", '{"type":"FeatureCollection","features":[]}'])(
  "%j holds no boxes",
  async (text) => expect((await read(text)).boxes).toHaveLength(0),
);

test.each([
  ["name,start,end\na,1,2", undefined, [1, 2]],
  ["minZ,maxZ,minX,maxX,minY,maxY\n3,6,1,4,2,5", undefined, [1, 2, 3, 4, 5, 6]],
  ["x,y,z,width,height,depth\n1,2,3,3,3,3", undefined, [1, 2, 3, 4, 5, 6]],
  ["min1,max1,min2,max2,min3,max3,min4,max4\n1,5,2,6,3,7,4,8", undefined, [1, 2, 3, 4, 5, 6, 7, 8]],
  ["1 2 3 4 5 6", 3, [1, 2, 3, 4, 5, 6]],
  ["[[1,2]]", 1, [1, 2]],
])("the axes of %j", async (text, dimensions, box) => {
  const { boxes, reading } = await read(text, { dimensions });
  expect([[...boxes], reading.dimensions]).toEqual([box, box.length / 2]);
});

test("weights, groups and fixed boxes come from their columns", async () => {
  const text = "x,y,w,h,Weight,group,score,pin\n0,0,1,1,5,,0.5,no\n0,0,1,1,-2, a ,0.25,TRUE";
  const file = await read(text, { fixed: "pin" });
  expect(file).toMatchObject({ weights: Float64Array.of(5, -2), groups: [undefined, "a"], fixed: [1] });
  expect(describeReading(file.reading).join("; ")).toBe(
    "x from x, size w; y from y, size h; weight from Weight; group from group; fixed from pin; carried along: score",
  );
  expect([...(await read(text, { weight: "score" })).weights]).toEqual([0.5, 0.25]);
  expect(await read(text, { unweighted: true, ignore: ["group"] })).toMatchObject({
    weights: undefined,
    groups: undefined,
  });
});

test("a group may first appear in a later record, and long ids stay apart", async () => {
  const record = (group) => `{"x":0,"y":0,"w":1,"h":1${group ? `,"group":${group}` : ""}}`;
  const records = ["", "9007199254740992", "9007199254740993", ""].map(record);
  for (const text of [`[${records}]`, `${records.join("\n")}\n`])
    expect((await read(text)).groups).toEqual([undefined, "9007199254740992", "9007199254740993", undefined]);
});

test("text is decoded whatever its encoding", async () => {
  const file = (name) => Buffer.concat([Buffer.from("x,y,w,h,group\n0,0,1,1,"), Buffer.from(name)]);
  expect((await read(file([0x80, 0xfc]))).groups).toEqual(["€ü"]);
  expect((await read(file("€ü"), {}, 1)).groups).toEqual(["€ü"]);
  expect((await read(file([0xc0]), { encoding: "windows-1251" })).groups).toEqual(["А"]);
});

test("any boxes and text survive any format and any chunking", async () => {
  const side = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 2, maxLength: 2 });
  const label = fc.string({ unit: fc.constantFrom(...'a1é😀 ,;\t\n"#[]{}:') }).map((text) => `<${text}>`);
  const record = fc.tuple(side, side, label).map(([xs, ys, group]) => {
    const [[minX, maxX], [minY, maxY]] = [xs, ys].map((ends) =>
      ends.map((end) => end + 0).sort((a, b) => a - b),
    );
    return { group, minX, minY, maxX, maxY };
  });
  const table = (delimiter) => (records) =>
    [
      Object.keys(records[0]),
      ...records.map((r) => Object.values({ ...r, group: `"${r.group.replaceAll('"', '""')}"` })),
    ]
      .map((cells) => cells.join(delimiter))
      .join("\r\n");
  const format = fc.constantFrom(table(","), table("\t"), table(";"), lines, JSON.stringify, (records) =>
    JSON.stringify({ boxes: records }).replaceAll('},{"group', '},\n{"group'),
  );
  const property = async (few, copies, write, chunkSize) => {
    const records = Array(copies).fill(few).flat();
    const { boxes, groups } = await read(write(records), { decimal: "point" }, chunkSize);
    expect([...boxes]).toEqual(records.flatMap(({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY]));
    expect(groups).toEqual(records.map(({ group }) => group));
  };
  const sizes = [fc.constantFrom(1, 1, 100), format, fc.integer({ min: 20, max: 2000 })];
  await fc.assert(fc.asyncProperty(fc.array(record, { minLength: 1 }), ...sizes, property), { numRuns: 80 });
});

test.each(["filename", "chrom", "Page Num"])("boxes of more than one %s get a remark", async (column) => {
  const remarks = async (second, options) =>
    (await read(`${column},x1,y1,x2,y2\na,${A}\n${second},${B}\n`, options)).reading.warnings;
  expect(await remarks("b")).toEqual([
    expect.objectContaining({ hints: [expect.objectContaining({ flags: ["--by", column] })] }),
  ]);
  expect(await remarks("a")).toEqual([]);
  expect(await remarks("b", { ignore: [column] })).toEqual([]);
});
