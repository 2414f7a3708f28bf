/* eslint-disable @typescript-eslint/no-require-imports */
require("./report.cjs")(
  require("helly"),
  require("helly/exact"),
  require("helly/worker"),
  require("helly/labels"),
  require("helly/labels/light"),
  require("helly/live"),
);
