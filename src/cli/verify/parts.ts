// Checks a result of --by: each part as a result of its own, and then the totals.
import { isDeepStrictEqual } from "node:util";
import { HellyError } from "../../errors";
import type { JsonObject } from "../../io/json/values";
import { quote } from "../../io/misread";
import { findProblems } from "../../verify";
import { checkGap, malformed, readFields, readIndices, readList } from "../../verify/claim";
import type { Input } from "../boxes/input";
import { markOf, membersOf, partFinder, splitter, SUMMED } from "../boxes/parts";

const MOST_PROBLEMS = 20;

/** Splits one answer into a claim for each part: a result with the boxes, points and totals of that part alone. */
function splitClaims(answer: JsonObject, input: Input, report: (problem: string) => void): JsonObject[] {
  const parts = input.file!.reading.parts!;
  const find = partFinder(parts);
  const partOf = (field: string, mark: unknown): number =>
    find(mark) ?? malformed(`${field} names a part that the input does not have`);
  const deepest = answer.point !== undefined;
  const { indices, points, algorithm } = answer;
  const claims = parts.values.map((): JsonObject => ({
    algorithm,
    indices: indices && [],
    ...(deepest ? { point: null } : { points: points && [] }),
  }));

  if (indices !== undefined) {
    const chosen = new Uint8Array(input.count);
    for (const box of readIndices("indices", indices, input.count)) chosen[box] = 1;
    claims.forEach((claim, part) => {
      const members = membersOf(input.partition!, part);
      claim.indices = [...members.keys()].filter((place) => chosen[members[place]]);
    });
  }
  if (points !== undefined) {
    const [all, marks] = [readList("points", points), readList("pointParts", answer.pointParts)];
    if (marks.length !== all.length)
      malformed(`pointParts has ${marks.length} entries for ${all.length} points`);
    all.forEach((point, i) => {
      const claim = claims[partOf("pointParts", marks[i])];
      if (!deepest) (claim.points as unknown[]).push(point);
      else if (claim.point === null) claim.point = point;
      else report("points: a part has two deepest points");
    });
    if (deepest && answer.point !== null && !all.some((point) => isDeepStrictEqual(point, answer.point)))
      report("point is not one of points");
  }
  for (const entry of readList("parts", answer.parts ?? [])) {
    const fields = readFields("an entry of parts", entry);
    const claim = claims[partOf("parts", fields.part)];
    for (const field of [...SUMMED, "optimal", "certificate"]) claim[field] = fields[field];
  }
  checkTotals(answer, claims, report);
  return claims;
}

function checkTotals(answer: JsonObject, claims: JsonObject[], report: (problem: string) => void): void {
  for (const field of SUMMED) {
    if (answer[field] === undefined || answer[field] === null) continue;
    const counted = (claim: JsonObject): unknown =>
      field === "size" ? ((claim.indices ?? claim.points) as unknown[] | undefined)?.length : claim[field];
    const terms = claims.map(counted).map((term) => (typeof term === "number" ? term : NaN));
    const total = terms.reduce((sum, term) => sum + term, 0);
    if (Number.isNaN(total)) report(`${field} is given for the whole, but not for every part`);
    else if (answer[field] !== total)
      report(`${field} is ${quote(answer[field])}, but the parts add up to ${total}`);
  }
  if (answer.optimal && !claims.every(({ optimal }) => optimal))
    report("optimal is true, but not for every part");
}

export function verifyParts(result: JsonObject, input: Input): string[] {
  const { options, partition, file } = input;
  const problems: string[] = [];
  const problemOf = splitter(input, options.dimensions, partition!);
  const nested = ["independent", "piercing"].filter((name) => result[name] !== undefined);
  for (const name of nested.length > 0 ? nested : [""]) {
    const report = (problem: string): void => void problems.push((name && `${name}: `) + problem);
    try {
      const claims = splitClaims(name ? readFields("the result", result[name]) : result, input, report);
      for (let part = 0; part < claims.length && problems.length < MOST_PROBLEMS; part++) {
        const { boxes, constraints } = problemOf(part);
        const members = membersOf(partition!, part);
        for (const problem of findProblems(boxes, claims[part], { ...options, ...constraints }, members)) {
          const mark = Object.entries(markOf(file!.reading.parts!, part)).map(
            ([column, value]) => `${column} ${quote(value)}`,
          );
          report(`in ${mark.join(", ")}: ${problem}`);
        }
      }
    } catch (error) {
      if (!(error instanceof HellyError) || error.code !== "INVALID_INPUT") throw error;
      report(error.message);
    }
  }
  if (problems.length === 0) checkGap(result, (problem) => problems.push(problem));
  return problems;
}
