// The paper's claims, each as a range that the mean of some quantity must lie in.
import { format } from "./format";
import {
  field,
  INTERVAL_FACTOR,
  over,
  type Quantity,
  RATIO,
  roots,
  type Sample,
  type Summary,
} from "./summary";

/** Table 1's own GCC_I / √n moves by a factor of 1.31. */
const LEVEL = 1.5;

interface Claim {
  statement: string;
  /** The name of the quantity. */
  measure: string;
  quantity: Quantity;
  holds: (value: number) => boolean;
  /** What to run when the data cannot tell. */
  needs: string;
}

export interface Judgement extends Claim {
  samples: Sample[];
  outcome: "holds" | "fails" | "untested";
  verdict: string;
}

const COVER = over(field("gcc-i"), roots());

const IN_THE_PLANE: Claim[] = [
  { statement: "GCC_I ≤ 3√n", measure: "GCC_I / √n", quantity: COVER, holds: (x) => x <= 3, needs: "gcc-i" },
  {
    statement: "MIS ≥ 2√n",
    measure: "MIS / √n",
    quantity: over(field("mis"), roots()),
    holds: (x) => x >= 2,
    needs: "mis",
  },
  {
    statement: "GCC_I / MIS ≤ 1.5",
    measure: "GCC_I / MIS",
    quantity: RATIO,
    holds: (x) => x <= 1.5,
    needs: "gcc-i and mis",
  },
  {
    statement: "Θ < Φ in GCC_I",
    measure: "Θ / Φ",
    quantity: over(field("gcc-i", "theta"), field("gcc-i", "phi")),
    holds: (x) => x < 1,
    needs: "gcc-i",
  },
  {
    statement: "DCC needs about twice the points (1.5 to 2.5 times GCC_I)",
    measure: "DCC / GCC_I",
    quantity: over(field("dcc"), field("gcc-i")),
    holds: (x) => x >= 1.5 && x <= 2.5,
    needs: "dcc and gcc-i",
  },
];

/** Intervals always have a simplicial one, so `mis`, `mis-i` and `gcc-i` all find the optimum. */
const INTERVALS: Claim = {
  statement: "For intervals the optimum tends to 2√(n/π) (within 5%)",
  measure: "optimum / 2√(n/π)",
  quantity: over(
    (instance) => (instance.mis ?? instance["mis-i"] ?? instance["gcc-i"])?.size ?? NaN,
    roots(INTERVAL_FACTOR),
  ),
  holds: (x) => Math.abs(x - 1) <= 0.05,
  needs: "mis, mis-i or gcc-i",
};

function anyDimension(summary: Summary): Claim {
  const covers = summary.samples(COVER);
  const first = summary.dimensions !== 2 && covers.length > 1 ? covers[0].mean : NaN;
  return {
    statement: `Much the same in any dimension (GCC_I / √n stays within a factor of ${LEVEL} of its first value)`,
    measure: "drift of GCC_I / √n",
    quantity: over(COVER, () => first),
    holds: (x) => x <= LEVEL && x >= 1 / LEVEL,
    needs: summary.dimensions === 2 ? "--dimensions other than 2" : "gcc-i at two sizes or more",
  };
}

function judge(claim: Claim, samples: Sample[]): Pick<Judgement, "outcome" | "verdict"> {
  if (samples.length === 0) return { outcome: "untested", verdict: `not tested: needs ${claim.needs}` };
  const at = ({ n, mean }: Sample): string => `${format(n)} (${format(mean, 3)})`;
  const failed = samples.filter(({ mean }) => !claim.holds(mean));
  if (failed.length === 0) {
    const ends = [...new Set([samples[0], samples.at(-1)!])].map(at);
    return { outcome: "holds", verdict: `holds ${ends.length > 1 ? "from" : "at"} n = ${ends.join(" to ")}` };
  }
  const lastHeld = samples.findLastIndex(({ mean }) => claim.holds(mean));
  const earlier = failed.filter(({ n }) => n < samples[lastHeld]?.n);
  const clauses = [];
  if (lastHeld + 1 < samples.length) clauses.push(`fails from n = ${at(samples[lastHeld + 1])}`);
  if (earlier.length > 0) clauses.push(`fails at n = ${earlier.map(at).join(", ")}`);
  if (lastHeld >= 0)
    clauses.push(earlier.length > 0 ? "holds elsewhere" : `holds up to ${at(samples[lastHeld])}`);
  return { outcome: "fails", verdict: clauses.join("; ") };
}

export function judgeClaims(summary: Summary): Judgement[] {
  return [...IN_THE_PLANE, anyDimension(summary), ...(summary.dimensions === 1 ? [INTERVALS] : [])].map(
    (claim) => {
      const samples = summary.samples(claim.quantity);
      return { ...claim, samples, ...judge(claim, samples) };
    },
  );
}
