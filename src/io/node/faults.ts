import { getSystemErrorMap } from "node:util";
import { HellyError } from "../../errors";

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
