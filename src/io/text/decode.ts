// From bytes in any common encoding to text.
import { HellyError } from "../../errors";
import { joinArrays } from "../../support/arrays";
import { refuseBinary, SIGNATURE_BYTES } from "../foreign";
import { Misread } from "../misread";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const PIECE_BYTES = 2 ** 16;
const NEWLINE = 10;

type Decoder = (bytes: Uint8Array, last: boolean) => string;

export function joinBytes(head: Uint8Array, tail: Uint8Array): Uint8Array {
  return head.length === 0 ? tail : joinArrays(Uint8Array, [head, tail]);
}

function namedDecoder(encoding: string): Decoder {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (bytes, last) => {
      try {
        // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
        return decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
      } catch {
        throw new Misread(`the text is not valid ${encoding}; name its encoding with --encoding`);
      }
    };
  } catch (cause) {
    throw new HellyError("INVALID_OPTION", `--encoding: ${encoding} is not a known encoding`, { cause });
  }
}

/** UTF-8, and Windows-1252 for each line that is not valid UTF-8. */
function lenientDecoder(onLegacy: () => void): Decoder {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let legacy: Decoder | undefined;
  const decodeLines = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      const middle = bytes.lastIndexOf(NEWLINE, bytes.length / 2 - 1) + 1 || bytes.indexOf(NEWLINE) + 1;
      if (middle > 0 && middle < bytes.length)
        return decodeLines(bytes.subarray(0, middle)) + decodeLines(bytes.subarray(middle));
      onLegacy();
      return (legacy ??= namedDecoder("windows-1252"))(bytes, false);
    }
  };
  let held: Uint8Array = new Uint8Array();
  return (chunk, last) => {
    const bytes = joinBytes(held, chunk);
    // No character spans a cut before an ASCII byte or a leading one, unless the text is not UTF-8.
    const tail = bytes.subarray(-4).findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
    const inLine = tail < 0 ? bytes.length : Math.max(0, bytes.length - 4) + tail;
    const cut = last
      ? bytes.length
      : bytes.lastIndexOf(NEWLINE) + 1 || (bytes.length < PIECE_BYTES ? 0 : inLine);
    held = new Uint8Array(bytes.subarray(cut));
    return decodeLines(bytes.subarray(0, cut));
  };
}

function chooseDecoder(
  head: Uint8Array,
  encoding: string | undefined,
  report: (name: string) => void,
): Decoder {
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES));
  refuseBinary(start);
  // The label utf-16 means little-endian to TextDecoder, whatever the mark says.
  if (encoding === undefined || /^(utf-?16|ucs-?2|unicode)/i.test(encoding)) {
    if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) encoding = "UTF-16LE";
    if (/^(\xfe\xff|\0[^\0]\0[^\0])/.test(start)) encoding = "UTF-16BE";
  }
  if (start.startsWith("\xef\xbb\xbf")) report("UTF-8 with a byte-order mark");
  if (encoding === undefined) return lenientDecoder(() => report("Windows-1252"));
  report(encoding);
  return namedDecoder(encoding);
}

/** Yields pieces of bounded size, which may end anywhere in a line. `report` hears of any encoding but UTF-8. */
export async function* decodeText(
  chunks: Chunks,
  encoding: string | undefined,
  report: (encoding: string) => void,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let head: Uint8Array = new Uint8Array();
  const decode = (bytes: Uint8Array, last: boolean): string => {
    const text = (decoder ??= chooseDecoder(bytes, encoding, report))(bytes, last);
    if (text.includes("\0"))
      throw new Misread("it holds NUL bytes, so it is not text; helly reads CSV, JSON and GeoJSON");
    // Files that were joined have a byte-order mark in the middle, and old DOS files end in Ctrl-Z.
    return text.replaceAll("\ufeff", "").replaceAll("\x1a", "");
  };
  for await (const chunk of chunks) {
    head = joinBytes(head, chunk);
    if (!decoder && head.length < SIGNATURE_BYTES) continue;
    for (let at = 0; at < head.length; at += PIECE_BYTES)
      yield decode(head.subarray(at, at + PIECE_BYTES), false);
    head = new Uint8Array();
  }
  yield decode(head, true);
}
