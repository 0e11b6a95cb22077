import { expect, it } from "vitest";
import { Clock, OutOfTime } from "../solver/clock";
import { Formula } from "./formula";
import { satisfy } from "./satisfy";

function pigeonholes(pigeons, holes) {
  const formula = new Formula(new Clock(Infinity));
  const rows = Array.from({ length: pigeons }, () => Array.from({ length: holes }, () => formula.variable()));
  rows.forEach((row, i) => {
    formula.require(row);
    for (const other of rows.slice(0, i)) row.forEach((here, hole) => formula.require([-here, -other[hole]]));
  });
  return { formula, rows };
}

it("solves a formula that is large enough for the compiled solver", async () => {
  const { formula, rows } = pigeonholes(3, 2000);
  const solution = await satisfy(formula, new Clock(Infinity));
  expect(new Set(rows.map((row) => row.findIndex((variable) => solution[variable]))).size).toBe(3);
});

it("refutes one that has no solution", async () => {
  expect(await satisfy(pigeonholes(5, 4).formula, new Clock(60))).toBe("none");
});

it("is stopped by the clock in a search that would take years", async () => {
  await expect(satisfy(pigeonholes(30, 29).formula, new Clock(0.5))).rejects.toBeInstanceOf(OutOfTime);
});
