import { once } from "node:events";
import {
  closeSync,
  ftruncateSync,
  openSync,
  readSync,
  rmSync,
  type Stats,
  writeFileSync,
  writeSync,
} from "node:fs";
import { type FileHandle, open, rename } from "node:fs/promises";
import { Socket } from "node:net";
import { destinationOf, temporaryFor } from "./destination";
import { fileError } from "./faults";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** V8 gives a longer string pages of its own, which makes writing several times as slow. */
const BLOCK_CHARACTERS = 2 ** 15;
const PAUSE = new Int32Array(new SharedArrayBuffer(4));

/** Text, whole or in pieces. */
export type Text = string | Iterable<string>;

/** Joins small pieces, so that a write is worth its system call. */
function* inBlocks(text: Text): Generator<string> {
  let block = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    block += piece;
    if (block.length < BLOCK_CHARACTERS) continue;
    yield block;
    block = "";
  }
  if (block) yield block;
}

/** Writes all of the text or throws. Node's own stdout, when it is a file, lets a short write pass. */
function writeWhole(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // A pipe that does not block is full.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(PAUSE, 0, 0, 1);
    }
  }
}

export async function writeDescriptor(descriptor: number, text: Text): Promise<void> {
  const stream = descriptor === 1 && process.stdout instanceof Socket ? process.stdout : undefined;
  for (const block of inBlocks(text)) {
    if (!stream) writeWhole(descriptor, block);
    // Yielding lets a closed pipe or a signal be noticed.
    await (stream?.write(block) === false ? once(stream, "drain") : new Promise(setImmediate));
  }
}

async function fill(file: FileHandle, text: Text): Promise<void> {
  for (const block of inBlocks(text)) await file.writeFile(block);
}

/** Gives a new file the owner and mode of an old one. False if it still cannot stand for it. */
async function inherit(file: FileHandle, old: Stats): Promise<boolean> {
  try {
    const { uid, gid } = await file.stat();
    if (uid !== old.uid || gid !== old.gid) await file.chown(old.uid, old.gid);
    await file.chmod(old.mode & 0o7777);
    return old.nlink === 1;
  } catch {
    return false;
  }
}

/** Synchronous, so that no signal is handled halfway. `copyFile` would change the mode, and delete the target on failure. */
function copyOver(source: number, path: string): void {
  const target = openSync(path, "r+");
  try {
    const buffer = Buffer.allocUnsafe(2 ** 20);
    let size = 0;
    for (let read; (read = readSync(source, buffer, 0, buffer.length, size)) > 0; size += read)
      writeFileSync(target, buffer.subarray(0, read));
    ftruncateSync(target, size);
  } finally {
    closeSync(target);
  }
}

async function replace(path: string, old: Stats | undefined, temporary: string, text: Text): Promise<void> {
  const file = await open(temporary, "wx+", old && 0o600);
  try {
    await fill(file, text);
    if (old && !(await inherit(file, old))) return copyOver(file.fd, path);
    await file.sync();
    await rename(temporary, path).catch((error: NodeJS.ErrnoException) => {
      // The file is a mount of its own, as in a container.
      if (error.code !== "EBUSY") throw error;
      copyOver(file.fd, path);
    });
  } finally {
    await file.close();
  }
}

/** Removes `path` when the work ends, or the process does. */
async function withTemporary(path: string, work: () => Promise<void>): Promise<void> {
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("exit", cleanUp);
    rmSync(path, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("exit", cleanUp);
  await work().finally(cleanUp);
}

/**
 * Writes a file whole or not at all: after an error or a signal, the path holds what it held before. Where a rename
 * would cost the file its owner or its other names, the finished text is copied over it instead. Links are followed,
 * and devices and pipes are written through.
 */
export async function writeAtomically(path: string, text: Text): Promise<void> {
  try {
    const to = destinationOf(path);
    if (to.kind === "descriptor") return await writeDescriptor(to.descriptor, text);
    if (to.kind === "stream") {
      const file = await open(path, "w");
      return await fill(file, text).finally(() => file.close());
    }
    const temporary = temporaryFor(to.path);
    await withTemporary(temporary, () => replace(to.path, to.old, temporary, text));
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}
