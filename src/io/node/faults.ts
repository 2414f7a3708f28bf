import { getSystemErrorMap } from "node:util";
import { HellyError } from "../../errors";

export function refuseFile(message: string): never {
  throw new HellyError("FILE", message);
}

/** A failure of the system or of gzip as a HellyError. Any other error is returned as it is. */
export function fileError(verb: "read" | "write", path: string, cause: unknown): unknown {
  const { errno, code, message } = cause as NodeJS.ErrnoException;
  if (errno === undefined) return cause;
  const reason = code?.startsWith("Z_")
    ? `its gzip data is damaged or cut short (${message})`
    : code === "EISDIR"
      ? "it is a directory"
      : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new HellyError("FILE", `cannot ${verb} ${path}: ${reason}`, { cause });
}

/** Runs `work`, and gives any failure of the system the path that it is about. */
export function onDisk<T>(verb: "read" | "write", path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw fileError(verb, path, cause);
  }
}
