// `npm test`: the unit and database tests, then the browser tests against the production build.
import { ready } from "./ready.js";
import { node } from "./tools.js";

ready();
node(["node_modules/vitest/vitest.mjs", "run"]);
node(["node_modules/@playwright/test/cli.js", "test"]);
