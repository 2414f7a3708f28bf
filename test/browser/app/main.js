import * as helly from "helly";
import * as exact from "helly/exact";
import wasmUrl from "helly/helly.wasm?url";
import * as worker from "helly/worker";
// The test copies this in from ../plain.
import { abortAndGoOn, answers } from "./answers.js";

async function report() {
  await helly.init(wasmUrl);
  const { size, optimal } = await exact.piercingSet(helly.randomBoxes(1500, { seed: 2 }), { effort: 0 });
  return {
    main: await answers(helly),
    worker: await answers(worker),
    aborted: await abortAndGoOn(worker),
    exact: { size, optimal },
    oneErrorClass: worker.HellyError === helly.HellyError,
  };
}

report()
  .catch((error) => ({ error: String(error) }))
  .then((found) => (document.querySelector("output").textContent = JSON.stringify(found)));
