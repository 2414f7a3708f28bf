import { pick } from "../../input/options";
import { refuseFile } from "../../io/node/faults";
import { Source } from "../../io/node/source";
import { type BoxFile, readBoxFile } from "../../io/read";
import type { Reading } from "../../io/types";
import type { Flags } from "./flags";
import { hostOptions } from "./rerun";

/** What an axis holds. Coordinates of different kinds cannot be compared. */
function kindsOf({ times = [], dimensions }: Reading): string {
  const kinds = Array.from({ length: dimensions }, (_, axis) => times[axis]).map((time) =>
    time
      ? (time.dated ? "dates" : "clock times") + (time.offset === undefined ? "" : " with offsets")
      : "numbers",
  );
  return [...new Set(kinds)].join(" and ");
}

/** The files of --obstacles. `main` is how the input was read, if it came from a file. */
export async function readObstacles(flags: Flags, dimensions: number, main?: Reading): Promise<BoxFile[]> {
  const files = [];
  for (const path of flags.obstacles ?? []) {
    const source = await Source.open(path);
    const file = await readBoxFile(source.read(), source.name, {
      dateOrder: main?.dateOrder,
      ...pick(flags, ["columns", "decimal", "dateOrder", "encoding", "comments"]),
      ...hostOptions(path),
      dimensions,
      by: main?.parts?.by,
      unweighted: true,
      ungrouped: true,
      secondary: true,
    }).finally(() => source.close());
    const [own, wanted] = [kindsOf(file.reading), main ? kindsOf(main) : "numbers"];
    const others = main && !main.layout ? "places" : "boxes";
    if (own !== wanted && file.reading.count > 0 && main?.count !== 0)
      refuseFile(`${source.name}: the obstacles are ${own}, and the ${others} are ${wanted}`);
    files.push(file);
  }
  return files;
}
