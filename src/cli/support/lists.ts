// For the parsers of flags that take a list.
import { InvalidArgumentError } from "commander";

export function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}

export const split = (text: string): string[] => text.split(",").map((item) => item.trim());
