import * as helly from "helly";
import * as exact from "helly/exact";
import * as labels from "helly/labels";
import * as light from "helly/labels/light";
import * as live from "helly/live";
import * as worker from "helly/worker";
import report from "./report.cjs";

report(helly, exact, worker, labels, light, live);
