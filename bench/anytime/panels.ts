// The inputs of the suite `anytime`, each with its time limits and targets.
import { counted } from "../context";
import { evenWeights, squares } from "../inputs";
import { cornersOf, scatter, townLabels, towns } from "../places";
import type { Candidates } from "../plain";

export interface Panel {
  name: string;
  problem: "independent" | "piercing";
  input: Partial<Candidates> & { boxes: Float64Array };
  /** In milliseconds, ascending. */
  limits: number[];
  /** For some of the limits, the least that the answer is to be, as a percentage of that at default effort. */
  targets: Record<number, number>;
}

const SHORT = [2, 4, 8, 16, 50, 100, 300, 1000];
const LONG = [50, 100, 300, 1000, 3000];
/** The quick mode leaves out longer limits than this. */
const QUICK_MS = 100;

export async function* panels(full: boolean): AsyncGenerator<Panel> {
  const limits = SHORT.filter((limit) => full || limit <= QUICK_MS);
  const problem = "independent";
  const places = (count: number, width: number, height: number, targets: Panel["targets"]): Panel => ({
    name: `${counted(count)} places on ${width} × ${height}`,
    problem,
    input: cornersOf(scatter(count, width, height), 3),
    limits,
    targets,
  });

  yield places(1000, 1280, 720, { 8: 97.5, 100: 99.8 });
  if (full) {
    const screen = places(5000, 1920, 1080, { 16: 96.5, 50: 98.3 });
    yield screen;
    const input = { ...screen.input, weights: undefined };
    yield { ...screen, name: "5,000 places with no weights", input, targets: { 50: 97.7 } };
    yield { ...places(50_000, 8000, 5000, { 300: 97, 1000: 98.6 }), limits: LONG };
    const all = await towns();
    const name = `${counted(all.length)} towns at zoom 7`;
    yield { name, problem, input: townLabels(all, 7).four, limits: LONG, targets: { 1000: 98.3 } };
  }
  const count = full ? 20_000 : 2000;
  yield {
    name: `${counted(count)} weighted squares of degree 50`,
    problem,
    input: { boxes: squares(count, 50), weights: evenWeights(count) },
    limits,
    targets: full ? { 16: 92 } : {},
  };
  yield {
    name: `Piercing ${counted(count)} squares of degree 20`,
    problem: "piercing",
    input: { boxes: squares(count, 20) },
    limits,
    targets: {},
  };
}
