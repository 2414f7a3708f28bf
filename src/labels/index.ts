// helly/labels: from places to a finished map.
export { type ErrorCode, HellyError } from "../errors";
