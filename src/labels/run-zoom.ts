// The call into the core for zoomLabels, which has a module of its own.
import * as built from "#core/zoom";
import { Call } from "../backend/call";
import { moduleOf } from "../backend/module";
import type { ZoomJob } from "./input";
import { loadPlaces } from "./load";
import type { Zoomed } from "./result";

const ZOOM = /* @__PURE__ */ moduleOf(built);

export function runZoom(job: ZoomJob): Zoomed {
  return new Call({ backend: job.backend }, ZOOM).run((call) => {
    const { core, backend } = call;
    const places = loadPlaces(call, job);
    const zoom = core.newZoom(places, job.wrap, job.furthest, call.putDoubles(job.scales));
    const chosen = core.zoomPositions(zoom);
    return {
      positions: call.takeInts(chosen),
      boxes: call.takeDoubles(core.placeTexts(places, chosen, true)),
      minScales: call.takeDoubles(core.zoomScales(zoom)),
      backend,
    };
  });
}
