// Scratch projects outside the checkout, with the packed package in them.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** `npm test` sets variables that would tie a nested npm to this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name)),
);

/** Resolves to what the command printed. A failure's message includes it. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** A new project that starts with the files of `template`. */
export function newProject(template) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "helly-")));
  if (template) cpSync(template, project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return project;
}

/** Packs dist/ as it stands, since other tests are reading it. Returns the tarball's path. */
export async function pack(destination) {
  const name = await run(
    ".",
    "npm",
    "pack",
    "--ignore-scripts",
    "--loglevel=error",
    "--pack-destination",
    destination,
  );
  return join(destination, name.trim());
}

/** Puts the packed package in a project, without its dependencies, which is faster than installing it. */
export async function unpack(project) {
  const folder = join(project, "node_modules/helly");
  mkdirSync(folder, { recursive: true });
  await run(folder, "tar", "-xzf", await pack(project), "--strip-components=1");
}

export function install(project, source) {
  return run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
}
