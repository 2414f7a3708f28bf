// The paper's greedy algorithms on the boxes that the sieve leaves of very large random input.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomBoxes, Sieve } from "helly";
import { NOISE } from "../beside";
import { type Context, counted } from "../context";
import { demand, inChild } from "../measure";

const ALGORITHMS = ["mis", "gcc-i", "gcc"];
const CHUNK = 1e6;
/** Builds may break ties differently, but their answers are this close. */
const TOLERANCE = 0.03;

interface Outcome {
  size: number;
  ms: number;
  megabytes: number;
}

/** Runs the builds in turn, each time in a new process, and gives the fastest run of each. */
function runBuilds(builds: string[], file: string, algorithm: string, rounds: number): Outcome[] {
  const best: Outcome[] = [];
  for (let round = 0; round < rounds; round++) {
    builds.forEach((build, i) => {
      const { answer, megabytes } = inChild<Outcome>("build/bench/sieved.js", [build, file, algorithm]);
      if (round === 0 || answer.ms < best[i].ms) best[i] = { ...answer, megabytes };
    });
  }
  return best;
}

function measure({ report, beside }: Context, count: number, kept: number, file: string): void {
  for (const algorithm of ALGORITHMS) {
    const [own, other] = runBuilds(beside ? [".", beside] : ["."], file, algorithm, count < 1e9 ? 2 : 1);
    report.add(
      "The greedy algorithms on undominated boxes",
      { "random boxes": count, kept, algorithm },
      {
        size: own.size,
        ms: own.ms,
        "peak MB": own.megabytes,
        ...(other && { "other size": other.size, "other ms": other.ms, "other peak MB": other.megabytes }),
      },
    );
    if (!other) continue;
    demand(
      Math.abs(own.size / other.size - 1) <= TOLERANCE,
      `the builds' answers for ${algorithm} are far apart`,
    );
    const name = `${algorithm}, ${counted(count)} random`;
    const judged = count >= 1e8;
    report.target(`${name}: our time / the other build's`, own.ms / other.ms, { atMost: NOISE }, judged);
    report.target(
      `${name}: our peak memory / the other's`,
      own.megabytes / other.megabytes,
      { atMost: NOISE },
      judged,
    );
  }
}

export function greedy(context: Context): void {
  const folder = mkdtempSync(join(tmpdir(), "helly-bench-"));
  const file = join(folder, "boxes");
  // A smaller instance is the start of a larger one, so one sieve serves all sizes.
  const sieve = new Sieve();
  try {
    for (const count of context.full ? [1e7, 1e8, 1e9] : [1e6, 1e7]) {
      while (sieve.count < count) sieve.add(randomBoxes(CHUNK, { start: sieve.count }));
      const boxes = sieve.boxes();
      writeFileSync(file, boxes);
      measure(context, count, boxes.length / 4, file);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
