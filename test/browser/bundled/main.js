import { piercingSet } from "helly/exact";

const show = (text) =>
  globalThis.document ? (document.querySelector("output").textContent = text) : console.log(text);

// With no effort for the search, only HiGHS can prove that a ring of five needs three points.
const ring = [0, 0, 5, 2, 4, 0, 9, 2, 7, 1, 9, 9, 0, 7, 8, 9, 0, 1, 2, 8];
piercingSet(Float64Array.from(ring), { effort: 0 }).then(
  ({ size, optimal }) => show(JSON.stringify({ size, optimal })),
  (error) => show(JSON.stringify({ error: String(error) })),
);
