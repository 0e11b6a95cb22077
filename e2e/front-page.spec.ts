import postgres from "postgres";
import { db } from "@/db/client";
import { installation } from "@/db/schema";
import { makeApplicant, makeMatch, makeUser, PASSWORD } from "@/test/world";
import { checkPage, expect, signIn, test } from "./support";

test("the front page names the organiser, and shows each person the way in", async ({ page, browser }) => {
  await db.update(installation).set({ organiserName: "Northern Paediatrics Board", contactEmail: "help@example.org" });
  await page.goto("/");
  await expect(page.getByRole("main")).toContainText("Northern Paediatrics Board");
  await expect(page.getByRole("link", { name: "help@example.org" })).toHaveAttribute("href", "mailto:help@example.org");
  await expect(page.getByRole("link", { name: "Sign in" })).toHaveAttribute("href", "/sign-in");
  await checkPage(page, "front");
  await page.getByRole("link", { name: "See how it works" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("How the match works");

  const ada = await signIn(browser, (await makeUser("Ada")).email, PASSWORD);
  await ada.goto("/");
  await expect(ada.getByRole("link", { name: "Go to your home page" })).toHaveAttribute("href", "/home");
});

test("an unknown address gets a way home", async ({ page }) => {
  expect((await page.goto("/nowhere"))?.status()).toBe(404);
  await expect(page.getByRole("link", { name: "Go to your home page" })).toBeVisible();
  await checkPage(page, "not-found");
});

test("a form keeps what was typed when the connection drops", async ({ page, context }) => {
  await page.goto("/sign-in");
  const submit = page.getByRole("button", { name: "Sign in", exact: true });
  await expect(submit).toBeEnabled();
  await page.getByLabel("Email", { exact: true }).fill((await makeUser("Bo")).email);
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await context.setOffline(true);
  await submit.click();
  await expect(page.getByRole("alert").filter({ hasText: "We did not get an answer" })).toBeFocused();
  await context.setOffline(false);
  await submit.click();
  await page.waitForURL("/home");
});

test("a countdown follows the server's clock, however wrong the device's is", async ({ browser }) => {
  const { matchId } = await makeMatch({ closesAt: new Date(Date.now() + 76.5 * 3_600_000) });
  const page = await signIn(browser, (await makeApplicant(matchId, "Able")).email, PASSWORD);
  await page.clock.install({ time: "2031-01-01" });
  await page.goto(`/matches/${matchId}`);
  await expect(async () => {
    await page.clock.fastForward("24:00:00");
    await expect(page.getByRole("timer").first()).toHaveText("2 days 4 hours", { timeout: 1000 });
  }).toPass({ timeout: 30_000 });
});

test("while the database is away there is a calm page, which comes back by itself", async ({ page, app }) => {
  const name = new URL(app.databaseUrl).pathname.slice(1);
  const server = postgres(new URL("/postgres", app.databaseUrl).href, { max: 1 });
  await server`alter database ${server(name)} allow_connections false`;
  await server`select pg_terminate_backend(pid) from pg_stat_activity where datname = ${name}`;

  await page.goto("/how-it-works");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("How the match works");
  await page.goto("/");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("We cannot show this page just now");
  await checkPage(page, "database-away");

  await server`alter database ${server(name)} allow_connections true`;
  await server.end();
  await expect(page.getByRole("link", { name: "Sign in" })).toBeVisible();
});
