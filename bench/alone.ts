// One algorithm on one hard shape or distribution, in a process of its own so that its peak memory can be read.
import type { IndependentOptions } from "helly";
import { DISTRIBUTIONS, evenWeights, SHAPES } from "./inputs";
import { SOLVERS } from "./solvers";

const [shape, count, algorithm, weighted] = process.argv.slice(2);
const make = SHAPES[shape]?.boxes ?? DISTRIBUTIONS[shape as keyof typeof DISTRIBUTIONS];
const options: IndependentOptions = weighted ? { weights: evenWeights(Number(count)) } : {};
const { size, stats } = SOLVERS[algorithm](make(Number(count)), options);
console.log(JSON.stringify({ size, ms: stats.timeMs.total }));
