// Output reaches the place that it names, whole, and leaves that place what it was.
import { chmodSync, chownSync, lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, workspace } from "./helly.js";

const SVG = /^<svg .*<\/svg>\n$/s;
const ROOT_USER = process.getuid?.() === 0;
const NOBODY = 65534;

test.each([
  "generate 100",
  "solve --random 2000 --json",
  "solve --help",
  "study --sizes 500,1000 --instances 1",
])("a short write to stdout fails: %s", async (line) => {
  const { shell } = workspace({ f: "x".repeat(100 * 1024 - 10) });
  const { code, stderr } = await shell(`ulimit -f 100; helly ${line} >> f`);
  expect([code, stderr]).toEqual([2, "helly: cannot write to stdout: file too large\n"]);
});

test("a file that cannot be finished stays as it was", async () => {
  const { shell, read, list } = workspace({ "f.csv": "old" });
  const { code } = await shell("ln f.csv g.csv; ulimit -f 4; helly generate 100 -o f.csv");
  expect([code, read("f.csv"), list()]).toEqual([2, "old", ["f.csv", "g.csv"]]);
});

test.each([
  "helly generate 3 --svg /dev/stdout >> log",
  "helly generate 3 --svg /dev/stderr 2>> log",
  "helly generate 3 --svg /dev/fd/7 7>> log",
  "ln -s /dev/stdout link; helly generate 3 --svg link >> log",
  "(echo old; helly generate 3 --svg /dev/stdout) > log",
  "helly generate 3e3 --svg /dev/stdout | cat >> log",
  "helly generate 3e3 --svg /dev/fd/7 7>&1 | (sleep 0.5; cat >> log)",
  "mkfifo pipe; cat pipe >> log & helly generate 3e3 --svg pipe; wait; test -p pipe",
])("%s adds to the log", async (script) => {
  const { shell, read } = workspace({ log: "old\n" });
  expect(await shell(script)).toMatchObject({ code: 0, stderr: "" });
  expect(read("log")).toMatch(/^old\n<svg .*<\/svg>\n$/s);
});

test("links are written through, dangling or not", async () => {
  const { cwd, shell, read } = workspace({ old: "long ".repeat(1000) });
  const { code } = await shell(`
    mkdir -p a/b; ln -s a/b down; ln -s ../new a/b/dangling; ln -s down/dangling chain
    ln old hard; ln -s hard soft
    helly generate 1 --svg chain; helly generate 1 --svg soft`);
  expect(code).toBe(0);
  for (const name of ["a/new", "old", "hard"]) expect(read(name)).toMatch(SVG);
  for (const name of ["chain", "a/b/dangling", "soft"])
    expect(lstatSync(join(cwd, name)).isSymbolicLink()).toBe(true);
});

test("a file keeps its owner and mode", async () => {
  const { cwd, helly, read } = workspace({ f: "old" });
  const path = join(cwd, "f");
  if (ROOT_USER) chownSync(path, NOBODY, NOBODY);
  chmodSync(path, 0o646);
  const { uid, gid, mode } = statSync(path);
  await helly("generate 1 --svg f");
  expect(read("f")).toMatch(SVG);
  expect(statSync(path)).toMatchObject({ uid, gid, mode });
});

// The input is not valid, so only a check made before the work gives these messages.
test.each([
  ["", "--svg missing/f", /cannot write missing\/f: no such file/],
  ["", "--svg new/", /it is a directory/],
  ["ln -s missing/f link", "--svg link", /cannot write link: no such file/],
  ["ln -s loop loop", "--svg loop", /too many symbolic links/],
  ["ln -s f.csv link", "--svg link -o f.csv", /would overwrite the file of --output/],
  ["echo > f", "--svg /dev/fd/7 7< f", /cannot write \/dev\/fd\/7/],
])("an unwritable place is found first: %s %s", async (setUp, flags, message) => {
  const { code, stderr } = await workspace({ bad: "[[" }).shell(`${setUp}\nhelly solve bad ${flags}`);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describe("for a user without privileges", () => {
  /** Root gives up its power over permissions and owners, but can still read the checkout. */
  const helly = `${ROOT_USER ? "setpriv --bounding-set=-dac_override,-chown,-fowner" : ""} "${process.execPath}" "${CLI}"`;

  test.each(["solve bad --svg locked/f", "study -o locked"])(
    "a read-only directory is found first: %s",
    async (line) => {
      const { shell, read } = workspace({ bad: "[[" });
      const { code, stderr } = await shell(`
      mkdir -p locked/rows; echo old > locked/f; chmod a-w locked; trap "chmod u+w locked" EXIT
      ${helly} ${line}`);
      expect([code, stderr]).toEqual([
        2,
        expect.stringMatching(/no file can be made in .*locked: permission denied/),
      ]);
      expect(read("locked/f")).toBe("old\n");
    },
  );

  test.runIf(ROOT_USER)("another user's file stays theirs", async () => {
    const { cwd, shell, read, list } = workspace({ f: "old" });
    await shell(`chown ${NOBODY} f; chmod 666 f; ${helly} generate 1 --svg f`);
    expect([read("f"), statSync(join(cwd, "f")).uid, list()]).toEqual([
      expect.stringMatching(SVG),
      NOBODY,
      ["f"],
    ]);
  });
});

test.concurrent("a result whose boxes and parts are in nested fields is read again", async () => {
  const f = JSON.stringify(["u", "v"].map((k) => ({ a: { b: { p: 0, q: 2 }, c: { k } } })));
  const { helly, json } = workspace({ f });
  await helly("independent f --columns start=a.b.p,end=a.b.q --by a.c.k -o r.json");
  expect((await json("independent r.json")).size).toBe(2);
});
