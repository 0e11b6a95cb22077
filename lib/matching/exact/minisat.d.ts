declare module "logic-solver/minisat.js" {
  /** Makes a fresh MiniSat, compiled by Emscripten. It uses nothing outside its own text. */
  export default function createMiniSat(): unknown;
}
