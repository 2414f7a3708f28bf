// What the readers need to know of this run.
import { getHeapStatistics } from "node:v8";
import type { Command } from "commander";
import { describeHints } from "../../io/hints";
import { printable } from "../../io/misread";
import type { Reading, Rerun, ScanOptions } from "../../io/types";
import { READING_FLAGS } from "./flags";
import { addsUp } from "./strict";
import type { Line } from "./text";

let running: { command: Command; words: string[] } | undefined;

export function noteCommand(command: Command, words: string[]): void {
  running = { command, words };
}

/** The words of this run, with `flags` in place of those that they cannot stand beside. */
function rerunOn(path: string): Rerun {
  return (flags, name) => {
    const { command, words } = running!;
    const kept: string[] = [];
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      const option = command.options.find(
        ({ long, short }) => word.split("=")[0] === long || word.slice(0, 2) === short,
      );
      const taken =
        option?.required && [option.long, option.short].includes(word) ? [word, words[++at]] : [word];
      if (option && flags.includes(option.long!) && !addsUp(option)) continue;
      if (name && !READING_FLAGS.some((key) => key === option?.attributeName())) continue;
      kept.push(...taken);
    }
    if (name) return ["helly", name, path, ...kept, ...flags];
    const end = kept.includes("--") ? kept.indexOf("--") : kept.length;
    return ["helly", command.name(), ...kept.slice(0, end), ...flags, ...kept.slice(end)];
  };
}

/** Lets the reader of `path` give advice as whole commands, and hold as much as this process has room for. */
export function hostOptions(path: string): Pick<ScanOptions, "rerun" | "memory"> {
  return { rerun: rerunOn(path), memory: getHeapStatistics().heap_size_limit / 3 };
}

export function describeWarnings(reading: Reading | undefined, name: string, path = ""): Line[] {
  return (reading?.warnings ?? []).map(({ text, hints }) => [
    "Warning",
    printable(text) + describeHints(hints, name, rerunOn(path)),
  ]);
}
