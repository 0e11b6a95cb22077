// `npm start` and `npm run demo`. The command runs in this very process, so that signals from npm reach it.
import { ready } from "./ready.js";

ready();
await import("../dist/cli/main.js");
