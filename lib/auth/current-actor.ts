import type { Actor } from "./actor";

export async function currentActor(): Promise<Actor | null> {
  return null;
}
