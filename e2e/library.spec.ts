import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import { generateMarket, solve } from "@/lib/matching";

test("the library solves in a browser as it does in Node, the SAT solver included", async ({ page }) => {
  const { outputFiles } = await build({
    entryPoints: ["lib/matching/index.ts"],
    bundle: true,
    minify: true,
    globalName: "matching",
    platform: "browser",
    write: false,
  });
  await page.addScriptTag({ content: outputFiles[0].text });
  const sizes = { seed: 3, applicants: 5000, couples: 500 };
  const [complete, result] = await page.evaluate(async (sizes) => {
    const market = matching.generateMarket(sizes);
    return [matching.trace(market).complete, await matching.solve(market)];
  }, sizes);
  expect(complete).toBe(false);
  expect(result.status).toBe("stable");
  expect(result).toEqual(await solve(generateMarket(sizes)));
});
