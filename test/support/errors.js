import { expect } from "vitest";

/** Expects a HellyError of this code, with each of `words` in its message. */
export function expectError(work, code, ...words) {
  let error;
  try {
    work();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toMatchObject({ name: "HellyError", code });
  for (const word of words) expect(error.message).toMatch(word);
}
