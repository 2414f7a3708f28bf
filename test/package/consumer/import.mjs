import * as helly from "helly";
import * as exact from "helly/exact";
import * as worker from "helly/worker";
import report from "./report.cjs";

report(helly, exact, worker);
