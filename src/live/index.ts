export { HellyError } from "../errors";
export { LiveSet } from "./live-set";
export type * from "./types";
