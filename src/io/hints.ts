// Hints as commands that can be pasted into a shell.
import { printable } from "./misread";
import type { Hint, Rerun } from "./types";

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** What follows the sentence that names a fault: each command on a line of its own, under its condition. */
export function describeHints(hints: Hint[], name: string, rerun?: Rerun): string {
  const path = name === "stdin" ? "FILE" : name.replace(/^-/, "./-");
  const texts = hints.map(({ when, flags, command }, i) => {
    const words = rerun?.(flags, command) ?? ["helly", command ?? "independent", path, ...flags];
    return `${printable(when ?? (i === 0 ? "Run" : "Or"))}:\n  ${printable(words.map(shellWord).join(" "))}`;
  });
  return hints.length > 0 ? `. ${texts.join("\n")}` : "";
}
