import { rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileError } from "./faults";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BLOCK_CHARACTERS = 2 ** 18;

/** Text, whole or in pieces. */
export type Text = string | Iterable<string>;

/** Joins small pieces, so that a write is worth its system call. */
export function* inBlocks(text: Text): Generator<string> {
  let block = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    block += piece;
    if (block.length < BLOCK_CHARACTERS) continue;
    yield block;
    block = "";
  }
  if (block) yield block;
}

async function write(path: string, flags: string, text: Text, mode?: number): Promise<void> {
  const file = await open(path, flags, mode);
  try {
    if (mode !== undefined) await file.chmod(mode);
    for (const block of inBlocks(text)) await file.writeFile(block);
    if (flags === "wx") await file.sync();
  } finally {
    await file.close();
  }
}

/** Writes a file whole or not at all: after an error or a signal, the path holds what it held before. */
export async function writeAtomically(path: string, text: Text): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${crypto.randomUUID()}.tmp`);
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("exit", cleanUp);
    rmSync(temporary, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  try {
    // Renaming over a pipe or a device would replace it.
    if (old && !old.isFile()) return await write(target, "w", text);
    for (const signal of SIGNALS) process.on(signal, onSignal);
    process.on("exit", cleanUp);
    await write(temporary, "wx", text, old && old.mode & 0o777)
      .then(() => rename(temporary, target))
      .finally(cleanUp);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}
