// Commander says nothing when a flag is repeated, or when it takes one flag as the value of the flag before it.
import type { Command, Option } from "commander";
import { collect, isIndexList, joinIndices } from "./parse";
import { warn } from "./progress";

/** A flag whose parser is one of these adds up its values. */
const ADDING: unknown[] = [collect, joinIndices];

export const addsUp = (option: Option): boolean => option.variadic || ADDING.includes(option.parseArg);

/** Makes `command` warn of the first and refuse the second. `words` are its arguments as typed. */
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
        const key = option.attributeName();
        const spelling = value === undefined ? long! : `${long} ${value}`;
        const earlier = given.get(key) ?? spelling;
        const adds =
          option.parseArg === joinIndices
            ? isIndexList(`${command.getOptionValue(key)},${value}`)
            : addsUp(option);
        if (earlier !== spelling && !adds) warn(`${spelling} replaces ${earlier}`);
        given.set(key, spelling);
      },
    );
  }
}
