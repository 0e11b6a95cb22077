// `npm start` and `npm run demo`. So that signals from npm reach the command, it runs in this very process, and
// package.json starts that with `exec`: a shell left in between would not pass them on.
import { ready } from "./ready.js";

ready();
await import("../dist/cli/main.js");
