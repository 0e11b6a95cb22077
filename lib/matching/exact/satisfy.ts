import { OutOfTime, type Clock } from "../solver/clock";
import { TooLarge, type Formula } from "./formula";

/**
 * The worker's whole program, after MiniSat's own text. It is text, and not a file, so that it starts in the same way
 * from source, from any bundle and in a browser.
 */
const SOLVE = `function solve({ clauses, variables, heap }) {
  // Emscripten reads its heap size from a private object, which only the prototype can reach. This realm is ours alone.
  Object.defineProperty(Object.prototype, "TOTAL_MEMORY", { value: heap, writable: true });
  console.log = () => {};
  try {
    const sat = createMiniSat();
    sat._createTheSolver();
    sat._ensureVar(variables);
    const pointer = sat._malloc(clauses.byteLength);
    sat.HEAP32.set(clauses, pointer / 4);
    for (let start = 0; start < clauses.length; start = clauses.indexOf(0, start) + 1) {
      if (!sat._addClause(pointer + 4 * start)) return "none";
    }
    sat._free(pointer);
    if (!sat._solve()) return "none";
    const values = sat._getSolution() - 1;
    return sat.HEAPU8.slice(values, values + variables + 1).map((value) => (value === 0 ? 1 : 0));
  } catch (error) {
    if (error instanceof RangeError || /abort|memory/i.test(String(error))) return "too-large";
    throw error;
  }
}`;

/** Pages that are never touched cost nothing, so the heap is generous. */
const HEAP = 2 ** 30;
const SMALL = 5000;

type Reply = Uint8Array | "none" | "too-large";
type Job = { clauses: Int32Array; variables: number; heap: number };
type Running = { reply: Promise<Reply>; stop(): unknown };

/** A 1 for each variable that is true in some solution, or "none". The clock stops the worker in mid-search. */
export async function satisfy(formula: Formula, clock: Clock): Promise<Uint8Array | "none"> {
  if (formula.contradictory) return "none";
  const { default: createMiniSat } = await import("logic-solver/minisat.js");
  // Compiling all of MiniSat ahead of time takes longer than interpreting it on a small formula.
  const text = String(createMiniSat).replace(/["']use asm["']/, (mark) => (formula.variables < SMALL ? "" : mark));
  const source = `const createMiniSat = ${text};\n${SOLVE};\n`;
  const job = { clauses: formula.clauses, variables: formula.variables, heap: HEAP };
  const { reply, stop } = globalThis.process?.versions?.node
    ? await startInNode(source, job)
    : startInBrowser(source, job);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new OutOfTime()), Math.min(Math.max(clock.millisecondsLeft, 0), 2 ** 31 - 1));
  });
  try {
    const answer = await Promise.race([reply, timeUp]);
    if (answer === "too-large") throw new TooLarge();
    return answer;
  } finally {
    clearTimeout(timer);
    stop();
  }
}

async function startInNode(source: string, job: Job): Promise<Running> {
  const name = "node:worker_threads"; // in a variable, so that bundlers for browsers leave it alone
  const threads: typeof import("node:worker_threads") = await import(
    /* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ name
  );
  const main = `const { parentPort, workerData } = require("${name}"); parentPort.postMessage(solve(workerData));`;
  const worker = new threads.Worker(source + main, { eval: true, workerData: job, execArgv: ["--no-warnings"] });
  return {
    reply: new Promise((resolve, reject) => worker.once("message", resolve).on("error", reject)),
    stop: () => worker.terminate(),
  };
}

function startInBrowser(source: string, job: Job): Running {
  const main = "onmessage = ({ data }) => postMessage(solve(data));";
  const url = URL.createObjectURL(new Blob([source, main], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.postMessage(job);
  return {
    reply: new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(`The exact search could not run: ${message ?? "no worker"}`));
    }),
    stop: () => [worker.terminate(), URL.revokeObjectURL(url)],
  };
}
