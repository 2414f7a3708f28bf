// Runs the built command line as a user would.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cleanUps } from "../support/clean-ups.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

/** Node would parse extra certificates at every start, which can take as long as the command. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A new directory that holds `files`. */
export function workspace(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "helly-test-"));
  cleanUps.push(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

  /** The promise also has the `child` process. */
  const run = (program, args, input = "") => {
    let child;
    const done = new Promise((resolve) => {
      child = execFile(program, args, { cwd, env: ENV, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? error?.signal ?? 0, stdout, stderr }),
      );
    });
    cleanUps.push(() => child.kill("SIGKILL"));
    child.stdin.on("error", () => {}).end(input);
    return Object.assign(done, { child });
  };
  const helly = (line, input) => run(process.execPath, [CLI, ...line.split(" ")], input);
  return {
    cwd,
    helly,
    run,
    shell: (script) =>
      run("bash", ["-eo", "pipefail", "-c", `helly() { "${process.execPath}" "${CLI}" "$@"; }\n${script}`]),
    async json(line, input) {
      const { code, stdout, stderr } = await helly(`${line} --json`, input);
      if (code !== 0) throw new Error(`exit ${code}: ${stderr}${stdout}`);
      return JSON.parse(stdout);
    },
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    list: () => readdirSync(cwd).sort(),
  };
}
