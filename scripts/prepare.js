// npm runs this before packing and when installing from a git URL, which both need the build. It also runs it after a
// plain `npm ci` or `npm install` in a checkout, which should stay quick.
import path from "node:path";
import { ready } from "./ready.js";
import { root } from "./tools.js";

const { npm_command: command, INIT_CWD: calledFrom = root } = process.env;
const inCheckout = !path.relative(root, calledFrom).startsWith("..");

if (["pack", "publish"].includes(command) || !inCheckout) ready();
