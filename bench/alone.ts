// One algorithm on one hard shape or distribution, in a process of its own so that its peak memory can be read.
import { DISTRIBUTIONS, SHAPES } from "./inputs";
import { SOLVERS } from "./solvers";

const [shape, count, algorithm] = process.argv.slice(2);
const make = SHAPES[shape]?.boxes ?? DISTRIBUTIONS[shape as keyof typeof DISTRIBUTIONS];
const { size, stats } = SOLVERS[algorithm](make(Number(count)));
console.log(JSON.stringify({ size, ms: stats.timeMs.total }));
