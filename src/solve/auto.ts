// `auto`, for both problems: its steps in order, from those that gain most for their time to those that gain least.
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { SearchOptions, Stats } from "../types";
import type { Instance } from "./instance";
import { peel, type Peeled } from "./peel";
import type { Prepared, Purpose } from "./prepare";
import { chooseRoute, type Route } from "./route";
import { checkAndSieve, prepareUndominated, sieveInstance } from "./sieve";
import { timePerBox } from "./trial";

// Steps that cannot be stopped are given room before a time limit. Their length is judged from that of earlier steps.
/** The index is begun only if this many times the first pass's time is left, and ends this many times it early. */
const INDEX_NEEDS = 0.5;
const INDEX_KEEPS_BACK = 0.2;
/** The quick bound is worked out only if this many times the index's time is left. */
const BOUND_NEEDS = 10;
/** The swaps, and then the search, end early by this many times the index's time, to put their answer together. */
const SWAPS_KEEP_BACK = 0.3;
const SEARCH_KEEPS_BACK = 2.5;

export type Search = Parameters<Core["searchOpen"]>[0];

/** The best answer so far, and the best bound on any answer. */
export interface Best<Answer, Certificate> {
  answer: Answer;
  value: number;
  bound: number;
  certificate?: Certificate;
  proved: boolean;
}

/** The core's search of one instance, and how to read what it has so far. */
export interface Searcher<Answer, Certificate> {
  search: Search;
  read(): Best<Answer, Certificate>;
}

/** All that differs between the two problems. */
export interface Problem<Answer, Certificate> {
  purpose: Exclude<Purpose, "either">;
  /** 1 if a greater value is better, and -1 if a smaller is. */
  sign: 1 | -1;
  /** Answers without an index. `open` starts a search from that answer, once some of the same boxes are indexed. */
  firstPass(
    instance: Instance,
    route: Route,
  ): { best: Best<Answer, Certificate>; open(prepared: Prepared): Searcher<Answer, Certificate> };
  /** Turns the best for the boxes that peeling left into the best for all. */
  unpeel(best: Best<Answer, Certificate>, peeled: Peeled): Best<Answer, Certificate>;
}

export interface Run<Answer, Certificate> {
  /** Where the run got as far as the search. An exact solver may improve that before `finish`. */
  search?: Search;
  /** Whether the run got past the first pass. */
  improved: boolean;
  /** Whether the first pass ran on only what peeling left. */
  peeled: boolean;
  finish(): Best<Answer, Certificate> & { stats(): Stats };
}

/** The boxes of `given` need not have been checked. With `exact`, the search keeps what an exact solver needs. */
export function runAuto<Answer, Certificate>(
  session: Session,
  problem: Problem<Answer, Certificate>,
  given: Instance,
  options: SearchOptions,
  exact = false,
): Run<Answer, Certificate> {
  const { core } = session;
  const { purpose } = problem;
  const { effort = options.timeLimitMs === undefined || exact ? 1 : Infinity } = options;
  const { seed: wideSeed = 1 } = session.options;
  // The core takes 32 bits, so the higher ones are folded in.
  const seed = wideSeed ^ (wideSeed / 2 ** 32);
  const routeOf = (instance: Instance): Route =>
    chooseRoute(instance, { ...options, effort: exact ? 1 : effort }, purpose === "pierce");

  // 1. Sieve: drop the boxes that contain others, where that is quick.
  let route = routeOf(given);
  let instance = checkAndSieve(session, given, purpose, route.sieve === "first");
  if (instance !== given) route = routeOf(instance);

  // 2. Peel: settle the sparse parts exactly.
  const timed = route.peelShare > 0 && options.timeLimitMs !== undefined;
  const trial = (): number => timePerBox(session, instance, (sample) => problem.firstPass(sample, route));
  const firstMsPerBox = timed ? session.during("reduce", trial) : 0;
  const peeled = peel(session, instance, { purpose, share: route.peelShare, firstMsPerBox });
  if (peeled.rest !== instance) route = routeOf((instance = peeled.rest));

  // 3. First pass: an answer and a bound. No limit stops this step, and any later one may be left out.
  const first = problem.firstPass(instance, route);
  const firstMs = session.phaseMs;
  let searcher: Searcher<Answer, Certificate> | undefined = undefined;
  const run = (): Run<Answer, Certificate> => ({
    search: searcher?.search,
    improved: Boolean(searcher) || peeled.steps > 0,
    peeled: peeled.settled > 0,
    finish: () => ({
      ...problem.unpeel(searcher ? better(first.best, searcher.read(), problem.sign) : first.best, peeled),
      stats: () =>
        statsOf(session, given, peeled, instance, searcher && core.searchGreedyRun(searcher.search)),
    }),
  });
  if (first.best.proved || !route.index || session.remainingMs <= INDEX_NEEDS * firstMs) return run();

  // 4. Index: rank the boxes and build their tree.
  session.keepBack(INDEX_KEEPS_BACK * firstMs);
  if (route.sieve === "later")
    instance = session.attempt("sieve", () => sieveInstance(session, instance, purpose)) ?? instance;
  const begun = performance.now();
  searcher = session.attempt("rank", () => {
    const locate = purpose === "pierce" || Boolean(options.certificate);
    const prepared = prepareUndominated(session, instance.boxes, purpose, locate, route.sieveByIndex);
    instance = { ...instance, boxes: prepared.boxes };
    return first.open(prepared);
  });
  if (!searcher) return run();
  const indexMs = performance.now() - begun;
  const { search } = searcher;
  const isOpen = (): boolean => Boolean(core.searchOpen(search)) && session.remainingMs > 0;

  // 5. Greedy: the paper's algorithms. Where boxes crowd, swaps of full length get further in less time.
  session.keepBack(SWAPS_KEEP_BACK * indexMs);
  session.attempt("greedy", () => core.searchGreedy(search, effort >= 1));

  // 6. A quick bound, unless it would take much of the time that is left.
  if (isOpen() && session.remainingMs > BOUND_NEEDS * indexMs)
    session.attempt("greedy", () => core.searchQuickBound(search, effort > 0));

  // 7. Swaps: local search from the best answer so far. A time limit that is too short for step 9 is all spent here.
  if (effort > 0 && isOpen()) {
    session.phase("search");
    core.searchSwap(search, effort, seed);
  }
  if (effort === 0 && !exact) return run();

  // 8. Reduce: drop boxes by exact rules, and split the rest into components.
  session.keepBack(SEARCH_KEEPS_BACK * indexMs);
  if (isOpen()) session.attempt("reduce", () => core.searchReduce(search));

  // 9. Search each component, guided by its linear program, which also gives the final bound.
  if (isOpen()) {
    session.phase("search");
    core.searchRun(search, effort, seed, exact);
  }
  return run();
}

/** The better answer and the tighter bound of two. Ties go to the later. */
function better<Answer, Certificate>(
  earlier: Best<Answer, Certificate>,
  later: Best<Answer, Certificate>,
  sign: 1 | -1,
): Best<Answer, Certificate> {
  const { answer, value } = sign * earlier.value > sign * later.value ? earlier : later;
  const { bound, certificate } = sign * earlier.bound < sign * later.bound ? earlier : later;
  return { answer, value, bound, certificate, proved: earlier.proved || later.proved };
}

/** The stats of a call in which `greedy` ran on the boxes of `rest`, which are among those that peeling left. */
export function statsOf(
  session: Session,
  given: Instance,
  peeled: Peeled,
  rest: Instance,
  greedy?: ReturnType<Core["runMis"]>,
): Stats {
  const [phi, theta] = greedy ? [session.core.runPhi(greedy), session.core.runTheta(greedy)] : [0, 0];
  return session.stats(given.boxes.total, rest.boxes.count + peeled.settled, phi + peeled.steps, theta);
}
