// Whatever the bytes, the outcome is boxes or a HellyError.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HellyError } from "../../src/errors";
import { describeReading, readBoxFile } from "../../src/io/read";

const CASES = new URL("cases/", import.meta.url);
const SAMPLES = [
  ...readdirSync(CASES).map((name) => readFileSync(new URL(name, CASES), "latin1")),
  'date;start;duration (min);group\n01/02/2024;9:00 AM;1,5;"a\nb"\n13/02/2024;10:00+01:00;PT1H;c\n',
  '{"version":1,"command":"solve","input":{"rowsBy":["a"]},"independent":{"rows":[{"a":1,"box":[0,0,1,1]}]}}',
  '{"columns":["x","y","w","h"],"data":[[0,0,1,1]]}\n',
  '[[[[0,0],[1,0],[1,1]],"a"]]',
  '{"pages":[{"words":[{"points":[{"x":1},{"y":2}]}]}],"x1":{"0":1},"x2":{"0":2}}',
  '{"type":"Feature","bbox":[170,0,-170,1],"geometry":null}\n{"x":0,"y":0,"w":1,"h":1,"weight":2}\n',
];
const PIECES = [
  ...'"\t\n\r,;| #[]{}:-.0/\\\xff\0',
  ...[
    "null",
    "[]",
    "{}",
    '""',
    "1e999",
    "9007199254740993",
    '{"toString":1}',
    '"__proto__":',
    "\xe2\x80\xa8",
    "\\ud800",
  ],
];
const OPTIONS = [
  {},
  {},
  { byChromosome: true, closed: true },
  { dimensions: 1 },
  { by: ["1"] },
  { where: ["1=1"] },
  { columns: "x,y,w,h" },
  { group: "2", weight: "1" },
  { secondary: true, by: ["chrom"] },
];

const edit = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.constantFrom("", ...PIECES), fc.nat()));

/** Replaces a few characters, or the token that they start, with a piece or with another stretch of the text. */
function mutate(text, [place, length, piece]) {
  const at = place % (text.length + 1);
  const end = length < 3 ? at + length : at + /^("[^"]*"|\[[^[\]]*\]|[\w.]*)/.exec(text.slice(at))[0].length;
  const put = typeof piece === "string" ? piece : text.slice(piece % text.length).slice(0, piece % 40);
  return text.slice(0, at) + put + text.slice(end);
}

async function outcome(text, options, size) {
  const bytes = Buffer.from(text, "latin1");
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  try {
    const { boxes, reading } = await readBoxFile(chunks, "file", options);
    describeReading(reading);
    const d = reading.dimensions;
    expect(boxes.length).toBe(2 * d * reading.count);
    expect(
      boxes.every((value, i) => Number.isFinite(value) && (i % (2 * d) >= d || value <= boxes[i + d])),
    ).toBe(true);
    return [...boxes];
  } catch (error) {
    if (!(error instanceof HellyError)) throw error;
  }
}

const { FUZZ } = process.env;
const timeout = 120_000 * (FUZZ ?? 1);

test("mutated files give sound boxes or a HellyError, however they are cut", { timeout }, async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...SAMPLES),
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(...OPTIONS),
    async (sample, edits, options) => {
      const text = edits.reduce(mutate, sample);
      expect(await outcome(text, options, 7)).toEqual(await outcome(text, options, 1e6));
    },
  );
  await fc.assert(property, { numRuns: 1000 * (FUZZ ?? 1), seed: FUZZ ? undefined : 1 });
});

/** `head`, and then `unit` without end. */
function* endless(head, unit) {
  yield Buffer.from(head);
  for (const block = Buffer.from(unit.repeat(2 ** 16 / unit.length)); ;) yield block;
}

test.each([
  ["a line", "", "1,", /line 1: the line has more than 8,388,608 characters/],
  ["a line of no ASCII", "x,y,w,h\n", "é", /line 2: the line has more/],
  [
    "a quoted cell",
    'x,y,w,h,n\n0,0,1,1,"',
    'a""b'.repeat(16) + "\n",
    /line 2: a quoted cell is never closed/,
  ],
  ["columns", `${"1,".repeat(70_000)}\n`, "1,2\n", /65,536 columns/],
  ["a string", '[{"a":"', "a", /a JSON string or number has more/],
  ["nesting", '[{"x":0,"y":0,"w":1,"h":1},{"a":', "[", /256 levels/],
  ["a list", "[", "1,", /limit of memory/],
])("%s without end is refused", (_, head, unit, message) =>
  expect(readBoxFile(endless(head, unit), "file", { memory: 2 ** 20 })).rejects.toThrow(message),
);

test("a hint that is tried on rows of nested lists ends in a HellyError", async () => {
  expect(await outcome('[[]],"a"]][[0,0],[1,0],[1,1]],"a"]]', {}, 1e6)).toBeUndefined();
});

test("deep nesting is refused on the quick path too", async () => {
  const record = (depth) => `{"x":0,"y":0,"w":1,"h":1,"a":${"[".repeat(depth)}${"]".repeat(depth)}}`;
  for (const text of [`[${[1, 1, 10_000, 1].map(record)}]`, [1, 1, 10_000, 1].map(record).join("\n")])
    await expect(readBoxFile([Buffer.from(text)], "file")).rejects.toThrow("levels of nesting");
});

test.each([{ group: "id" }, { by: ["id"] }])(
  "more labels than there is memory for are refused: %j",
  async (options) => {
    const text = `id,x,y,w,h\n${Array.from({ length: 2000 }, (_, id) => `${id},0,0,1,1`).join("\n")}`;
    await expect(readBoxFile([Buffer.from(text)], "file", { ...options, memory: 1e5 })).rejects.toThrow(
      "no memory for more than",
    );
  },
);
