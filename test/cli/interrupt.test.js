import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { randomBoxes, verify } from "../../dist/index.js";
import { CLI, workspace } from "./helly.js";

/** Passes stderr off as a terminal, so that progress shows how far a run has come. */
const AS_TERMINAL = "data:text/javascript,process.stderr.isTTY=true";

test.each([
  ["solve --random 20000 --time-limit 600", "searching"],
  ["independent --random 20000 --algorithm exact", "proving"],
])("Ctrl-C gives the best answer so far of %s", async (line, phase) => {
  const { run, read } = workspace();
  const running = run(process.execPath, [
    "--import",
    AS_TERMINAL,
    CLI,
    ...line.split(" "),
    "--json",
    "-o",
    "out.csv",
  ]);
  running.child.stderr.on(
    "data",
    (text) => !running.child.killed && text.includes(phase) && running.child.kill("SIGINT"),
  );
  const { code, stdout } = await running;
  const result = JSON.parse(stdout);
  expect([code, result.interrupted]).toEqual([130, true]);
  expect(verify(randomBoxes(20_000), result)).toEqual({ valid: true, problems: [] });
  expect(read("out.csv").trim().split("\n")).toHaveLength(1 + (result.independent ?? result).size);
});

/** Presses Ctrl-C once the command listens for it. */
const PRESSING = `data:text/javascript,process.on("newListener", function press(name) {
  if (name !== "SIGINT") return;
  process.off("newListener", press);
  setImmediate(() => process.kill(process.pid, name));
})`;

test.each(["--goal most", "--leaders 40"])("Ctrl-C gives the best labels so far with %s", async (flags) => {
  const rows = Array.from({ length: 2000 }, (_, i) => `p${i},${(i * i) % 701},${(i * 37) % 499}\n`);
  const { run, read } = workspace({ f: `name,x,y\n${rows.join("")}` });
  const line = `label f --zoom 0 --time-limit 600 ${flags} --json -o out.csv --svg out.svg`;
  const { code, stdout } = await run(process.execPath, ["--import", PRESSING, CLI, ...line.split(" ")]);
  const { labels, interrupted } = JSON.parse(stdout);
  expect([code, interrupted]).toEqual([130, true]);
  expect(labels.length).toBeGreaterThan(100);
  const boxes = labels.map(({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY]);
  expect(verify(boxes, { indices: [...boxes.keys()] }).problems).toEqual([]);
  expect(read("out.csv").trim().split("\n")).toHaveLength(1 + labels.length);
  expect(read("out.svg")).toContain("</svg>");
});

test("Ctrl-C while writing leaves the old file and nothing else", async () => {
  const { cwd, helly, list, read } = workspace({ "out.csv": "old" });
  const running = helly("generate 1e9 --output out.csv");
  // An empty file may be just the check that the directory is writable.
  const written = () => list().filter((name) => statSync(join(cwd, name)).size > 0);
  await vi.waitFor(() => expect(written()).toHaveLength(2), { timeout: 60_000 });
  running.child.kill("SIGINT");
  expect([(await running).code, list(), read("out.csv")]).toEqual(["SIGINT", ["out.csv"], "old"]);
});
