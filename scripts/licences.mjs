import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The folders of the packages that have code in a bundle. Takes esbuild's `metafile`. */
export function bundledPackages({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return [...new Set(files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []))];
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) {
    if (!license || !author) throw new Error(`${name} is bundled, but states no licence to ship`);
    texts.push(
      `Copyright (c) ${author.name ?? author}\nThe package names its licence, and has no file of it: https://spdx.org/licenses/${license}`,
    );
  }
  return [`== ${name} ${version} (${license}) ==`, ...texts].join("\n\n");
}

/** Writes the licences of the packages in these `folders` to one file. */
export function writeLicences(folders, path) {
  const notices = [...new Set(folders.map(noticeOf))].sort();
  const heading = "The files in this folder contain code of the following packages, under these licences.";
  writeFileSync(path, `${[heading, ...notices].join("\n\n\n")}\n`);
}
