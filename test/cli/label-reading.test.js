// Which places `helly label` finds in the files that real tools write, and how it gives them back.
import { expect, test } from "vitest";
import { Store } from "../../src/cli/label/store";
import { CLI, workspace } from "./helly.js";

const texts = ({ labels }) => labels.map(({ text }) => text);
const label = async (input, flags = "") => {
  const { code, stdout, stderr } = await workspace().helly(`label - --json ${flags}`.trim(), input);
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
};
const feature = (name, type, coordinates) => ({
  type: "Feature",
  properties: { name },
  geometry: type && { type, coordinates },
});
const collection = (...features) => JSON.stringify({ type: "FeatureCollection", features });

const RANKS =
  "name,lon,lat,rank,-log10(P)\nUnranked,7.5,47.5,,0\nVillage,7.5001,47.5,10,9\nCapital,7.5,47.5,1,2\n";

test.concurrent.each([
  ["--priority=-rank", "Capital"],
  ["--priority -rank --goal most", "Capital"],
  ["--priority=rank", "Village"],
  ["--priority=-log10(p)", "Village"],
])("with %s, the one place that shows is %s", async (flags, name) => {
  const result = await label(RANKS, `--zoom 0 --positions top ${flags}`);
  expect(texts(result)).toEqual([name]);
  expect(Number(result.labels[0].row.rank)).toBeGreaterThan(0);
});

const UNNAMED = "name,x,y\n,100,100\n,104,104\nTP53,102,101\n";

test.concurrent.each(["", "--markers always", "--goal most", "--leaders 40"])(
  "with %j, places that have no name hide none, and are written where they have room",
  async (flags) => {
    const { labels } = await label(`${UNNAMED},500,500\n`, `--zoom 0 ${flags}`);
    expect(labels.slice(-2).map(({ index, text }) => [index, text])).toEqual([
      [2, "TP53"],
      [3, ""],
    ]);
    expect(labels.filter(({ text, leaderX1 }) => !text && leaderX1)).toEqual([]);
  },
);

test.concurrent("places that have no name come in after the others", async () => {
  const { labels } = await label(UNNAMED);
  expect(labels.map(({ minzoom }) => minzoom > 0)).toEqual([true, true, false]);
});

test.concurrent("of two nested points the first is taken, even if its name has lat in it", async () => {
  const { input } = await label("name,platform.lon,platform.lat,exit.lon,exit.lat\nA,1,2,3,4\n");
  expect(input.readAs).toContain("points from platform.lon and platform.lat");
});

const PAIR = [
  { name: "A", lat: 47.5, lon: 7.5 },
  { name: "B", lat: 47.6, lon: 7.6 },
];
const OVERPASS = [
  { type: "way", id: 2, nodes: [1, 3], tags: { name: "Road" } },
  { type: "node", id: 1, lat: 47.5, lon: 7.5, tags: { name: "A" } },
  { type: "way", id: 3, center: { lat: 47.7, lon: 7.7 }, tags: { name: "B" } },
];

test.concurrent.each([
  ["ident,name,latitude_deg,longitude_deg\nXA,A,47.5,7.5\nXB,B,48,8\n", "longitude_deg and latitude_deg"],
  ["admin_name,city,PickupLat,PickupLng\nx,A,47.5,7.5\nx,B,48,8\n", "PickupLng and PickupLat"],
  ["Station Name,lon,lat\nA,7.5,47.5\nB,8,48\n", "text from Station Name"],
  ["name,from.lon,from.lat,to.lon,to.lat\nA,1,2,3,4\nB,5,6,7,8\n", "from.lon and from.lat"],
  ["name,home.lat,dest.lon,dest.lat\nA,1,2,3\nB,5,6,7\n", "dest.lon and dest.lat"],
  ["name;lon;lat;priority\nA;7,5886;47,5596;173.000\nB;7,6108;47,5947;950\n", "decimal commas"],
  [JSON.stringify({ AAA: PAIR[0], BBB: PAIR[1] }), "lon and lat"],
  [JSON.stringify({ data: { stations: PAIR }, ttl: 5 }), "lon and lat"],
  ["name,lon,lat\nA,7.5,47.5,\nB,8,48,\n", "lon and lat"],
  ['{"name":["A","B"],"lon":[7,8],"lat":[47,48]}', "column by column"],
  ['{"name":["A","B"],"lon":[7,8],"lat":[47,48],"tags":[["a"],[]]}', "column by column"],
  ['{"name":{"0":"A","1":"B"},"x":{"0":7,"1":8},"y":{"0":47,"1":48}}', "column by column"],
  [JSON.stringify({ lon: [7, 8], lat: [47, 48], data: { stations: PAIR } }), '"stations"'],
  [JSON.stringify(PAIR.map(({ name, ...at }) => ({ name, geometry: { at } }))), "geometry.at.lon"],
  [JSON.stringify(PAIR.map(({ name, ...at }) => ({ name, "My Lng": 1, "My Lat": 2, a: { at } }))), "My Lng"],
])("%j opens unaided", async (input, phrase) => {
  const result = await label(input);
  expect([result.stderr, texts(result)]).toEqual(["", ["A", "B"]]);
  expect(result.input.readAs).toContain(phrase);
});

const DEEP = PAIR.map(({ name, ...at }) => ({ a: { b: { name, at, near: { lon: 0, lat: 0 } } } }));

test.concurrent.each([
  [JSON.stringify(DEEP), "--columns lon=a.b.at.lon,lat=a.b.at.lat --text a.b.name"],
  [
    JSON.stringify(PAIR.map(({ name, ...at }) => ({ name, p: 9, q: 9, a: { at } }))),
    "--columns width=p,height=q",
  ],
  ['{"name":["A","B"],"gdp":[7,8],"life":[47,48]}', "--columns x=gdp,y=life"],
  [",x,y\nA,21,2\nB,22,3\n", "--text column_1"],
])("%j opens with %s", async (input, flags) => {
  expect(texts(await label(input, flags))).toEqual(["A", "B"]);
});

test.concurrent("a cell too many in every row brings a warning", async () => {
  const { stderr } = await workspace().helly("label -", "name,lon,lat\nA,7,47,12\nB,8,48,30\n");
  expect(stderr.match(/taken as the row's name/g)).toHaveLength(1);
});

test.concurrent("a repeated name takes the place of no other column", async () => {
  const { labels } = await label("name,name_3,name,lon,lat\nA,B,C,7,47\n");
  expect(labels[0].row).toEqual({ name: "A", name_3: "B", name_3_3: "C", lon: 7, lat: 47 });
});

test.concurrent.each([
  ["name,Width (m),Height (m),x,y", "", 15, /^$/],
  ["name,width,height,a,b", "--columns x=width,y=height", 15, /^$/],
  ["name,width,height,x,y", "--font-size 20", 24, /not used.*--columns width=width,height=height/s],
  ["name,width,height,x,y", "--font-size 20 --ignore width", 24, /^$/],
  ["name,width,height,x,y", "--font-size 20 --columns width=width,height=height", 21, /^$/],
  ["name,Width (px),Height (px),x,y", "", 21, /unreadable.*--font-size 12/s],
  ["id,Width (m),Height (m),x,y", "", 21, /^$/],
])("under %s with %j, a text is %d pixels high", async (header, flags, height, warning) => {
  const { labels, stderr } = await label(`${header}\nOak,2,21,1,2\n`, flags);
  expect([labels[0].maxY - labels[0].minY, stderr]).toEqual([height, expect.stringMatching(warning)]);
});

test.concurrent.each(["label", "independent"])("%s keeps the members of a collection", async (command) => {
  const features = [feature("A", "Point", [7, 47])];
  const members = { type: "FeatureCollection", name: "towns", metadata: { year: 2024 } };
  const { helly, read } = workspace({ f: JSON.stringify({ features, ...members }) });
  await helly(`${command} f -o g.geojson`);
  expect(JSON.parse(read("g.geojson"))).toMatchObject({ ...members, features });
});

test.concurrent("sizes that --font-size sets aside are still written as numbers", async () => {
  const { labels } = await label("name,x,y,width,height\nA,10,10,80,30\n", "--zoom 0 --font-size 12");
  expect(labels[0].row).toEqual({ name: "A", x: 10, y: 10, width: 80, height: 30 });
});

test.concurrent.each([
  ['name,x,y,Width (m),Height (m)\nA,1.5,2.5,"7,5",1e999\n', ["7,5", "1e999"]],
  ['[{"name":"A","x":1,"y":2,"Width (m)":[5],"Height (m)":"3"}]', [[5], 3]],
])("measurements in %j that are no numbers are written as they were", async (input, values) => {
  const [{ properties }] = await featuresOf(input);
  expect([properties["Width (m)"], properties["Height (m)"]]).toEqual(values);
});

test.concurrent("a collection loses the members that describe features which are gone", async () => {
  const features = ["A", "B"].map((name) => feature(name, "Point", [7, 47]));
  const f = JSON.stringify({ type: "FeatureCollection", bbox: [0, 0, 50, 50], numberReturned: 2, features });
  const { helly, read } = workspace({ f });
  await helly("label f --zoom 0 -o g.geojson");
  expect(Object.keys(JSON.parse(read("g.geojson")))).toEqual(["type", "features"]);
});

test.concurrent("a record's city is not its name where other records have one", async () => {
  const records = [
    { city: "Basel", lat: 47.5, lon: 7.5 },
    { ...PAIR[1], city: "Weil" },
  ];
  expect(texts(await label(JSON.stringify(records)))).toEqual(["", "B"]);
});

test.concurrent.each([
  ["name,origin.lat,dest.lon,dest.lat,origin.lon\nA,10,50,60,20\n", "lon=origin.lon,lat=origin.lat"],
  ["name,a.y,b.x,b.y,a.x\nA,10,50,60,20\n", "x=a.x,y=a.y"],
  ["name,start_lat,start_lng,end_lat,end_lng\nA,10,50,60,20\n", "lon=end_lng,lat=end_lat"],
])("%j has two pairs of coordinates, and helly asks which", async (input, columns) => {
  expect(await label(input)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`--columns ${columns}`),
  });
  expect(texts(await label(input, `--columns ${columns}`))).toEqual(["A"]);
});

const STOPS =
  "stop_id,stop_name,stop_lat,stop_lon,kind\n1,Node,,,3\n2,A,47.5,7.5,1\n3,Gate,NA,NA,3\n4,B,48,8,1\n";

test.concurrent.each([
  [STOPS, /2 rows with no point skipped \(line 2: a coordinate is missing\)/],
  [JSON.stringify({ elements: OVERPASS }), /1 row with no point skipped/],
  [JSON.stringify([{ name: "N", lon: null, lat: null }, ...PAIR]), /1 row with no point skipped/],
  [
    collection(
      feature("R", "LineString", [
        [7, 47],
        [8, 48],
      ]),
      feature("A", "Point", [7, 47]),
      feature("N", null),
      feature("B", "Point", [8, 48]),
    ),
    /1 row with no point skipped .*"LineString".*1 feature with no geometry/s,
  ],
])("the rows of %j that have no point are skipped and counted", async (input, warning) => {
  const result = await label(input);
  expect([texts(result), result.stderr]).toEqual([["A", "B"], expect.stringMatching(warning)]);
});

test.concurrent("rows that --where leaves out need no point", async () => {
  expect(await label(STOPS, "--where kind=1")).toMatchObject({ code: 0, stderr: "" });
});

test.concurrent("x and y that could be degrees bring a warning, until --coordinates settles it", async () => {
  const input = "X,Y,name\n7.5886,47.5596,Basel\n7.4474,46.948,Bern\n";
  expect((await label(input)).stderr).toContain("--coordinates lonlat");
  expect((await label(input, "--coordinates y-down")).stderr).toBe("");
});

async function featuresOf(input) {
  const { helly, read } = workspace();
  await helly("label - -o f.geojson", input);
  return JSON.parse(read("f.geojson")).features;
}

test.concurrent("tippecanoe gets whole zooms from 0 to 32, which repeat minzoom", async () => {
  const features = await featuresOf("name,x,y\nA,0,0\nB,3000,100\nTwin,0,0\nNear,-1.5,0\n");
  const zooms = features.map(({ properties, tippecanoe }) => [properties.minzoom, tippecanoe.minzoom]);
  expect(zooms).toEqual([
    [-3, 0],
    [-3, 0],
    [99, 32],
    [3, 3],
  ]);
  expect(features[3].properties.fromzoom).toBe(2.5);
});

test.concurrent(
  "a table's population becomes a number in GeoJSON, and its other columns stay text",
  async () => {
    const header = "name,lon,lat,population,area,stop_id,postal,note,__proto__";
    const features = await featuresOf(
      `${header}\n1984,7,47,1000,1.5,1,007,5,a\n2001,8,48,900,NA,2,100,tall,b\n`,
    );
    expect(features.map(({ properties }) => Object.values(properties).slice(0, 9))).toEqual([
      ["1984", 7, 47, 1000, "1.5", "1", "007", "5", "a"],
      ["2001", 8, 48, 900, "NA", "2", "100", "tall", "b"],
    ]);
  },
);

test("a store gives back what it was given, in any order", () => {
  const items = Array.from({ length: 1000 }, (_, i) => [`é${i}`, { id: 2n ** 60n + BigInt(i) }, undefined]);
  const store = new Store();
  for (const item of items) store.push(item);
  const order = items.map((_, i) => (i * 77) % items.length);
  expect(order.map((i) => store.get(i))).toEqual(order.map((i) => items[i]));
});

test.concurrent(
  "a heap too small for one picture gives a clear error, and still labels every zoom",
  async () => {
    const rows = Array.from(
      { length: 80_000 },
      (_, i) => `p${i},${(i % 500) * 99},${Math.floor(i / 500) * 99}\n`,
    );
    const { run, read } = workspace({ f: `name,x,y\n${rows.join("")}` });
    const small = (flags) =>
      run(process.execPath, ["--max-old-space-size=24", CLI, "label", "f", ...flags.split(" ")]);
    expect(await small("--zoom 0")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/no memory .* 80,000 places/),
    });
    expect(await small("--positions top -o g.csv")).toMatchObject({ code: 0 });
    expect(read("g.csv")).toContain(`\n${rows.at(-1).trim()},top,`);
  },
);
