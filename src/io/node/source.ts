import { fstatSync, type Stats } from "node:fs";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { joinBytes } from "../text/decode";
import { fileError, refuseFile } from "./faults";

const CHUNK_BYTES = 2 ** 18;

async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** Gzip is known by its first bytes, whatever the file is called. */
async function* unpacked(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  for (let next; head.length < 2 && !(next = await chunks.next()).done;) head = joinBytes(head, next.value);
  const whole = (async function* () {
    yield head;
    yield* chunks;
  })();
  if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* whole;
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  // A failure reaches the reader through the stream itself.
  yield* pipeline(whole, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

/** A file that has no name, so that nothing is left of it however the process ends. */
async function openSpool(): Promise<FileHandle> {
  const path = join(tmpdir(), `helly-${crypto.randomUUID()}`);
  try {
    const spool = await open(path, "wx+", 0o600);
    await unlink(path);
    return spool;
  } catch (cause) {
    throw fileError("write", `a copy of the input in ${tmpdir()}`, cause);
  }
}

/** A file, a pipe or, for the path "-", standard input. */
export class Source {
  /** The share of a file that has been read; NaN for a pipe. */
  fraction = NaN;
  private spool?: FileHandle;

  private constructor(
    readonly name: string,
    private readonly file: FileHandle | undefined,
    private readonly stats: Stats,
    private readonly twice: boolean,
  ) {}

  /** With `twice`, a pipe is copied aside as it is read, so that it can be read again. */
  static async open(path: string, twice = false): Promise<Source> {
    try {
      if (path === "-" && fstatSync(0).isDirectory()) refuseFile("cannot read stdin: it is a directory");
      if (path === "-") return new Source("stdin", undefined, fstatSync(0), twice);
      const file = await open(path);
      return new Source(path, file, await file.stat(), twice);
    } catch (cause) {
      throw fileError("read", path, cause);
    }
  }

  /** The bytes from the start, unpacked. */
  async *read(): AsyncGenerator<Uint8Array> {
    try {
      yield* unpacked(this.readRaw());
    } catch (cause) {
      throw fileError("read", this.name, cause);
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.file?.close(), this.spool?.close()]);
  }

  private async *readRaw(): AsyncGenerator<Uint8Array> {
    const { file, stats } = this;
    if (this.spool) return yield* chunksOf(this.spool);
    if (file && stats.isFile()) {
      let bytes = 0;
      for await (const chunk of chunksOf(file)) {
        this.fraction = Math.min(1, (bytes += chunk.length) / stats.size);
        yield chunk;
      }
      const now = await file.stat();
      if (now.size === stats.size && now.mtimeMs === stats.mtimeMs) return;
      refuseFile(`${this.name} changed while helly was reading it`);
    }
    if (this.twice) this.spool = await openSpool();
    for await (const chunk of file?.createReadStream({ autoClose: false }) ?? process.stdin) {
      await this.spool?.writeFile(chunk);
      yield chunk;
    }
  }
}
