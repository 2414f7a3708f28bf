// The ways out of a fault, as commands that can be pasted into a shell.
import { printable } from "./misread";
import type { Rerun, Way } from "./types";

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function commandOf({ flags = [], convert, command }: Way, name: string, rerun?: Rerun): string {
  const path = name === "stdin" ? "FILE" : name.replace(/^-/, "./-");
  const file = convert && `${path.replace(/\.\w+$/, "")}-boxes.${convert.extension}`;
  const run = rerun?.(flags, file, command) ?? ["helly", command ?? "independent", file ?? path, ...flags];
  const then = run.map(shellWord).join(" ");
  return convert ? `${convert.command(shellWord(path), shellWord(file!))} && ${then}` : then;
}

/** What follows the sentence that names a fault: each command on a line of its own, under its condition. */
export function describeWays(ways: Way[], name: string, rerun?: Rerun): string {
  const texts = ways.map((way, i) => {
    const lead = way.when ? `${way.when}:` : i === 0 ? "Run:" : "Or:";
    return `${printable(lead)}\n  ${printable(commandOf(way, name, rerun))}`;
  });
  return ways.length > 0 ? `. ${texts.join("\n")}` : "";
}
