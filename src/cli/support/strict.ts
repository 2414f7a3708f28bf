// Commander keeps only the last of a repeated flag, and takes a flag as the value of the one before it.
import type { Command, Option } from "commander";
import { collect, joinIndices } from "./parse";

/** A flag whose parser is one of these adds up its values. */
const ADDING: unknown[] = [collect, joinIndices];

export const addsUp = (option: Option): boolean => option.variadic || ADDING.includes(option.parseArg);

/** Makes `command` refuse both. `words` are its arguments as typed. */
export function guardFlags(command: Command, words: string[]): void {
  const given = new Map<string, string>();
  const isFlag = (word: string): boolean =>
    /^--($|[a-z])|^-h$/i.test(word) ||
    command.options.some(({ short }) => short && /^-.[\d.]*$/.test(word) && word.startsWith(short));
  for (const option of command.options) {
    const { long } = option;
    // Ahead of commander's own listener, which would parse the value. Its types leave out that it is an emitter.
    (command as unknown as NodeJS.EventEmitter).prependListener(
      `option:${option.name()}`,
      (value?: string) => {
        if (value && isFlag(value) && !words.includes(`${long}=${value}`))
          command.error(
            `error: ${long} needs a value, and ${value} is a flag; if that is the value, write ${long}=${value}`,
          );
        const spelling = value === undefined ? long! : `${long} ${value}`;
        const earlier = given.get(option.attributeName()) ?? spelling;
        if (earlier !== spelling && !addsUp(option))
          command.error(`error: both ${earlier} and ${spelling} are given; keep one`);
        given.set(option.attributeName(), spelling);
      },
    );
  }
}
