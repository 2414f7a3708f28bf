import * as helly from "/helly/index.js";
import * as worker from "/helly/worker.js";
import { abortAndGoOn, answers } from "./answers.js";

// The page's own script makes the first call, since a policy does not bind code that a debugger runs.
const { backend } = helly.deepestPoint([0, 0, 1, 1]);
Object.assign(window, { helly, worker, answers, abortAndGoOn, firstBackend: backend });
