import { afterAll } from "vitest";
import { closeDatabase } from "@/db/client";
import { createDatabase } from "./databases";

const database = await createDatabase();
process.env.DATABASE_URL = database.url;
process.env.AUTH_SECRET = "a secret for tests, which guards nothing";

afterAll(async () => {
  await closeDatabase();
  await database.drop();
});
