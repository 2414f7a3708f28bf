// The flags and help of `helly verify`. What it does is loaded only when it runs.
import type { Command } from "commander";
import type { Flags } from "../support/flags";
import { boxes, constraints, define, FILE, output, readingBoxes } from "../support/options";

export function addVerifyCommand(program: Command): void {
  define(
    program,
    "verify",
    "check a result against its boxes; exits with 1 if it is wrong",
    [...boxes(), ...constraints(), ...output("the verdict", ".json"), ...readingBoxes()],
    [
      "helly solve boxes.csv --certificate --output result.json && helly verify boxes.csv result.json",
      "helly pierce --random 1000 --json | helly verify --random 1000 -",
    ],
  )
    .usage("[options] <file> <result>")
    .argument("[file]", FILE)
    .argument("[result]", "what --json or --output with .json wrote; its flags apply unless given again")
    .action(async (first: string | undefined, second: string | undefined, flags: Flags) =>
      (await import("./run")).verifyFile(first, second, flags),
    );
}
