// What a path stands for, when it is written to.
import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { onDisk, refuseFile } from "./faults";

export type Destination =
  /** A file that this process was given open, as by /dev/stdout. Opening it again would lose its place and its mode. */
  | { kind: "descriptor"; descriptor: number }
  /** A device or a pipe, which a rename would replace. */
  | { kind: "stream"; path: string }
  /** A file, old or new, at the end of any links. */
  | { kind: "file"; path: string; old?: Stats };

const DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`);

export function destinationOf(path: string): Destination {
  // This throws for a loop of links, so the walk below ends.
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory() || path.endsWith(sep)) refuseFile(`cannot write ${path}: it is a directory`);
  for (let next = path; ;) {
    const directory = realpathSync.native(dirname(next));
    if (old && DESCRIPTORS.test(directory)) return { kind: "descriptor", descriptor: Number(basename(next)) };
    const real = join(directory, basename(next));
    if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) {
      if (old?.isSocket()) refuseFile(`cannot write ${path}: it is a socket`);
      return old && !old.isFile() ? { kind: "stream", path } : { kind: "file", path: real, old };
    }
    // `join` would take ".." by its spelling, and not through the links before it.
    const link = readlinkSync(real);
    next = isAbsolute(link) ? link : directory + sep + link;
  }
}

/** A new name beside a file. */
export function temporaryFor(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 48)}.${crypto.randomUUID()}.tmp`);
}

/** Throws what writing to the path would, as far as that can be known without changing it. */
export function checkWritable(path: string): Destination {
  const destination = onDisk("write", path, () => destinationOf(path));
  onDisk("write", path, () => {
    if (destination.kind === "descriptor") writeSync(destination.descriptor, "");
    else if (destination.kind === "stream" || destination.old) accessSync(path, constants.W_OK);
  });
  if (destination.kind !== "file") return destination;
  // Permissions do not tell all, so the directory is tried.
  const trial = temporaryFor(destination.path);
  onDisk("write", `${path}, since no file can be made in ${dirname(trial)}`, () => {
    closeSync(openSync(trial, "wx"));
    rmSync(trial);
  });
  return destination;
}
