// Scripts put their defaults first and overrides after, so the last value of a flag counts.
import { expect, test } from "vitest";
import { workspace } from "./helly.js";

const FILES = {
  "f.csv": "start,end,pin,other\n0,3,1,0\n0,1,0,1\n1,2,0,0\n",
  "hash.csv": "id,start,end\n#1,0,1\nb,2,3\n",
  "places.csv": "x,y,name,code\n0,0,Long name,L\n",
};

test.concurrent.each([
  ["solve --random 5 --seed 1 --seed 2", "--seed 2 replaces --seed 1", { input: { seed: 2 } }],
  ["pierce f.csv -a gcc --algorithm=dcc", "--algorithm dcc replaces --algorithm gcc", { algorithm: "dcc" }],
  ["independent hash.csv --comments --no-comments", "--no-comments replaces --comments", { size: 2 }],
  ["independent f.csv --fixed pin --fixed 1", "--fixed 1 replaces --fixed pin", { indices: [1, 2] }],
  ["independent f.csv --fixed 1 --fixed pin", "--fixed pin replaces --fixed 1", { indices: [0] }],
  ["independent f.csv --fixed other --fixed pin", "--fixed pin replaces --fixed other", { indices: [0] }],
  ["independent f.csv --fixed 1 --fixed 2 --seed 3 --seed 3", "", { input: { fixed: "1,2" } }],
])("helly %s", async (line, warning, result) => {
  const { code, stdout, stderr } = await workspace(FILES).helly(`${line} --json`);
  expect([code, stderr]).toEqual([0, warning && `helly: ${warning}\n`]);
  expect(JSON.parse(stdout)).toMatchObject(result);
});

test.concurrent.each([
  ["label places.csv -o a.csv -o b.csv", "--output b.csv replaces --output a.csv", "b.csv"],
  ["study --sizes 10 --instances 1 -a mis -o a -o b", "--output b replaces --output a", "b"],
])("helly %s", async (line, warning, written) => {
  const { helly, list } = workspace(FILES);
  expect(await helly(line)).toMatchObject({ code: 0, stderr: expect.stringContaining(warning) });
  expect(list().filter((name) => !(name in FILES))).toEqual([written]);
});
