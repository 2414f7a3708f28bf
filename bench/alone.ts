// One algorithm on one hard shape, in a process of its own so that its peak memory can be read.
import { SHAPES } from "./inputs";
import { SOLVERS } from "./solvers";

const [shape, count, algorithm] = process.argv.slice(2);
const { size, stats } = SOLVERS[algorithm](SHAPES[shape].boxes(Number(count)));
console.log(JSON.stringify({ size, ms: stats.timeMs.total }));
