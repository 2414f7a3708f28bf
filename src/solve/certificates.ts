// The core's proofs, in the caller's coordinates, indices and weights.
import { MIXED, POINT, WHOLE } from "../../assembly/support/codes";
import type { Core } from "../backend/engine";
import type { Session } from "../backend/session";
import type { LowerCertificate, UpperCertificate } from "../types";
import { indicesWhere, type Prepared } from "./prepare";
import type { Subset } from "./subset";
import { pickWeights, type ScaledWeights } from "./weights";

export function lowerCertificate(
  session: Session,
  search: ReturnType<Core["startPiercing"]>,
  { boxes, indexed }: Prepared,
): LowerCertificate {
  const { core, engine } = session;
  const order = engine.ints(core.indexOrder(indexed));
  const shares = new Float64Array(order.length);
  engine.doubles(core.searchPacking(search)).forEach((share, box) => (shares[order[box]] = share / WHOLE));
  const support = indicesWhere(shares.length, (box) => shares[box] > 0);
  return { indices: support.map((box) => boxes.indexAt(box)), values: pickWeights(shares, support) };
}

/** The first pass pays cells and groups. `boxes` are those that it was given. */
export function firstUpperCertificate(
  session: Session,
  pass: ReturnType<Core["newFirstPass"]>,
  bound: ReturnType<Core["passBound"]>,
  boxes: Subset,
): UpperCertificate {
  const { core, engine } = session;
  const values = session.takeDoubles(core.boundAmounts(bound));
  return {
    cells: session.takeDoubles(core.passCells(pass)),
    groups: Uint32Array.from(engine.ints(core.boundHolders(bound)), (place) => boxes.indexAt(place)),
    mixed: { sizes: new Uint32Array(), cells: new Float64Array(), groups: new Int32Array() },
    values,
    parts: new Uint32Array(values.length).fill(1),
  };
}

export function upperCertificate(
  session: Session,
  search: ReturnType<Core["startIndependent"]>,
  { boxes, ranked, indexed }: Prepared,
  scaled: ScaledWeights,
): UpperCertificate {
  const { core, dimensions } = session;
  const order = session.takeInts(core.indexOrder(indexed));
  const kinds = session.takeInts(core.proofKinds(search));
  const parts = session.takeInts(core.proofParts(search));
  const amounts = session.takeDoubles(core.proofAmounts(search));
  const points = session.takeInts(core.proofPoints(search));
  const regions = new Int32Array(2 * points.length).map(
    (_, i) => points[Math.floor(i / (2 * dimensions)) * dimensions + (i % dimensions)],
  );
  const cellsOf = (handle: Int32Array): Float64Array => session.takeDoubles(core.cells(ranked, handle));
  const ofKind = (test: (kind: number) => boolean): number[] =>
    [...kinds.keys()].filter((i) => test(kinds[i]));
  const toGroups = ofKind((kind) => kind >= 0);
  const toMixed = ofKind((kind) => kind <= MIXED);
  const listed = ofKind((kind) => kind === POINT).concat(toGroups, toMixed);
  return {
    cells: cellsOf(session.putInts(regions)),
    groups: Uint32Array.from(toGroups, (i) => boxes.indexAt(order[kinds[i]])),
    mixed: {
      sizes: Uint32Array.from(toMixed, (i) => MIXED - kinds[i]),
      cells: cellsOf(core.proofRegions(search)),
      groups: session
        .takeInts(core.proofMixed(search))
        .map((box) => (box < 0 ? box : boxes.indexAt(order[box]))),
    },
    values: Float64Array.from(listed, (i) => scaled.restore(amounts[i])),
    parts: Uint32Array.from(listed, (i) => parts[i]),
  };
}
