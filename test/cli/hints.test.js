// A file that needs flags gets them as a hint, in a command that is run here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./helly.js";

const sample = (name) => readFileSync(join(ROOT, "test/io/cases", name));
const commandsIn = ({ stdout, stderr }) => `${stdout}${stderr}`.match(/(?<=^ +)(\S.*)?helly \w+ .*/gm) ?? [];
const selected = ({ stdout }) => Number(/Independent set +(\d+)/.exec(stdout)?.[1]);

// The third overlaps both of the others.
const BOXES = [
  [10, 10, 14, 13],
  [15, 10, 19, 13],
  [12, 11, 17, 12],
];
const sized = ([x, y, right, bottom]) => [x, y, right - x, bottom - y];
const vertices = ([a, b, c, d]) => [
  [a, b],
  [c, b],
  [c, d],
  [a, d],
];
const lines = (write, head = "") => head + BOXES.map((box) => `${write(box)}\n`).join("");

/** File, what is said of it, and the boxes that the first command selects; then its content. */
test.concurrent.for([
  ["points-sized.geojson", "width and height are ignored", 2],
  ["classes.json", "--by image_id --by category_id", 2],
  ["yolo.txt", "YOLO", 2],
  ["genes.gff3", "--closed", 1],
  ["mot-gt.txt", "MOT", 2],
  ["bbox-corners.json", "could hold corners", 3],
  [
    "it's a.txt",
    "KITTI",
    2,
    lines((box) => `Car 0.00 0 -1.58 ${box.join(" ")} 1.6 1.6 3.6 -0.6 1.7 46.7 -1.5`),
  ],
  ["icdar.txt", "ICDAR", 2, lines((box) => `${vertices(box)},"1,${box[0]}`)],
  ["drone.txt", "VisDrone", 2, lines((box) => `${sized(box)},1,4,0,0`)],
  ["paths.csv", "--by 1", 3, lines((box) => `${box[0]}.jpg,${box},cow`)],
  ["sizes.csv", "reversed", 2, lines(sized)],
  ["frames.csv", "--by 'Frame No'", 3, lines((box) => `${box[0]},${box}`, "Frame No,x1,y1,x2,y2\n")],
  [
    "genes.txt",
    "txStart",
    2,
    lines(([a, , b]) => `5\tchr1\t${a}\t${b}\t1\t2`, "#bin\tchrom\ttxStart\ttxEnd\tn\tm\n"),
  ],
  ["ensembl.txt", "the chromosome", 2, "1\t100\t200\tA\n2\t100\t200\tB\n"],
  ["a.paf", "PAF", 2, "q\t9\t0\t5\t+\ts\t9\t1\t6\t5\t5\t60\nq\t9\t0\t5\t+\tt\t9\t1\t6\t5\t5\t60\n"],
  ["matrix.csv", "minima", 2, lines((box) => `"${box[0]}",${box}`, '"","X1","X2","X3","X4"\n')],
  ["twice.csv", "the same axis", 2, "x,y,cx,cy,w,h\n0,0,1,1,2,2\n2,0,3,1,2,2\n"],
  ["stays.csv", "arrival", 1, "guest,arrival,departure\nA,1 Mar 2024,5 Mar 2024\nB,2024-03-04,9-Mar-24\n"],
  ["talks.csv", "has no unit", 2, "start,duration\n9am,90\n10:30,30\n"],
  ["days.csv", "--date-order mdy", 2, "from,to\n01/02/2024,05/02/2024\n02/03/2024,09/03/2024\n"],
  ["rooms.csv", "--by 1", 2, "2024-03-01,09:00,10:00\n2024-03-02,09:00,10:00\n"],
])("the hint for %s works", async ([name, said, size, content = sample(name)]) => {
  const { shell } = workspace({ [name]: content });
  const first = await shell(`helly independent "${name}"`);
  expect(first.stdout + first.stderr).toContain(said);
  const [best, ...others] = commandsIn(first);
  expect(selected(await shell(best))).toBe(size);
  for (const command of others) expect(await shell(command), command).toMatchObject({ code: 0 });
});

test.concurrent.each([
  "3 0.90 10 10 40 40\n3 0.80 100 10 140 40\n",
  "0 0.90 0.30 0.50 0.10 0.10\n0 0.90 0.35 0.20 0.10 0.10\n",
])("no hint guesses which four numbers of %j are the box", async (input) => {
  const result = await workspace().helly("independent -", input);
  expect([commandsIn(result), result.stderr]).toEqual([[], expect.stringContaining("--columns minX=A")]);
});

test.concurrent.each(["points.geojson", "lonlat.csv"])("%s is sent to helly label", async (name) => {
  const { helly, shell } = workspace({ [name]: sample(name) });
  expect(commandsIn(await helly(`independent ${name}`))).toEqual([`helly label ${name}`]);
  expect(await shell(`helly label ${name}`)).toMatchObject({ code: 0 });
});

test.concurrent("a hint keeps the other flags, and replaces the one that it corrects", async () => {
  const { helly, shell } = workspace({ "yolo.txt": sample("yolo.txt") });
  const [command] = commandsIn(await helly("solve --columns=id,minX,minY,maxX,maxY yolo.txt --seed 3"));
  expect(command).toBe("helly solve yolo.txt --seed 3 --columns class,cx,cy,width,height");
  expect(selected(await shell(command))).toBe(2);
});

test.concurrent.each([
  ["bbox-corners.json", "independent --columns minX,minY,maxX,maxY", 3],
  ["bbox-corners.json", "solve --columns minX,minY,maxX,maxY", 3],
  ["classes.json", "independent --by image_id --by category_id", 3],
  ["mot-gt.txt", "solve --columns frame,id,cx,cy,w,h --by frame", 2],
  ["bbox-cell.csv", "independent", 2],
  ["pandas-index.csv", "independent", 2],
  ["two-chroms.bed", "solve", 2],
  ["clock.csv", "independent", 2],
])("what is written for %s by %s reads back", async (name, line, size) => {
  const { json } = workspace({ [name]: sample(name) });
  await json(`${line} ${name} -o r.json`);
  expect(await json("independent r.json")).toMatchObject({ size, input: { boxes: size } });
});

test.concurrent.each([
  "crlf-in-cell.csv",
  "pandas-index.csv",
  "bbox-cell.csv",
  "tesseract-quotes.tsv",
  "two-chroms.bed",
])("the rows of %s come back unchanged", async (name) => {
  const { json, read } = workspace({ [name]: sample(name) });
  const out = name.endsWith(".csv") ? "r.csv" : "r.tsv";
  await json(`independent ${name} -o ${out}`);
  expect(read(out).replace(/\r(?=\n(?!two))/g, "")).toBe(
    String(sample(name)).replace(/\r(?=\n(?!two))/g, ""),
  );
});

test.concurrent.each([
  ["solve --random 5 --svg --json", "--svg needs a value"],
  ["study --output --seed", "--output needs a value"],
  ["label f.csv --text -o", "--text needs a value"],
  ["solve - < .", "stdin: it is a directory"],
])("helly %s is refused", async (line, message) => {
  const { shell, list } = workspace();
  expect(await shell(`helly ${line}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(list()).toEqual([]);
});

test.concurrent("lists of fixed boxes and files of obstacles add up", async () => {
  const files = { f: "0 3\n0 1\n1 2\n4 6\n4 5\n5 6\n7 8\n9 10\n", a: "7 8\n", b: "9 10\n" };
  const line = "independent f -d 1 --fixed 0 --fixed 3 --obstacles a --obstacles b";
  expect((await workspace(files).json(line)).indices).toEqual([0, 3]);
});

test.concurrent("a value may start with a dash, unless it is one of the command's flags", async () => {
  const { json } = workspace({ f: "x1,x2,-w\n0,2,1\n1,3,5\n" });
  expect((await json("independent f -d 1 --weight -w --seed -1")).indices).toEqual([1]);
});
