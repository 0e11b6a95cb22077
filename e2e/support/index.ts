import { test as base, type Browser } from "@playwright/test";
import { startApp, type App, type InstallationOptions } from "./app";

export { expect } from "@playwright/test";
export { checkPage } from "./check-page";

interface Running {
  key?: string;
  app?: App;
}

export const test = base.extend<{ installation: InstallationOptions; app: App }, { running: Running }>({
  installation: [{}, { option: true }],

  running: [
    async ({}, use) => {
      const running: Running = {};
      await use(running);
      await running.app?.stop();
    },
    { scope: "worker" },
  ],

  // Playwright has no scope between a test and a worker, so the app is kept until the file or the options change.
  app: async ({ installation, running }, use, info) => {
    const key = JSON.stringify([installation.fresh ? info.testId : info.file, installation]);
    if (running.key !== key) {
      await running.app?.stop();
      running.app = running.key = undefined;
      Object.assign(running, { app: await startApp(installation), key });
    }
    const app = running.app!;
    const before = app.output().length;
    await use(app);
    if (info.status !== info.expectedStatus)
      console.log(`The server's log:\n${app.output().slice(before).slice(-4000)}`);
  },

  baseURL: ({ app }, use) => use(app.url),
});

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

/** Signs in through the real page, in a browser context of its own. */
export async function signIn(
  browser: Browser,
  email: string,
  password: string,
  options?: Parameters<Browser["newContext"]>[0],
) {
  const page = await (await browser.newContext(options)).newPage();
  await page.goto("/sign-in");
  await page.getByLabel("Email", { exact: true }).fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await page.waitForURL((url) => !url.pathname.startsWith("/sign-in"));
  return page;
}
