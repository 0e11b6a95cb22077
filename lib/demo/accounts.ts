export const DEMO_PASSWORD = "three applicants, three programs";

/** `group` is the heading that the sign-in page lists it under. */
export type DemoAccount = { email: string; name: string; description: string; group: string };

/** The accounts that the demo's sign-in page offers. They are ordinary accounts, which exist only in the demo's data. */
export const DEMO_ACCOUNTS: DemoAccount[] = [];
