import { serve } from "./server/serve";
import { readSettings, type Flags } from "./server/settings";

export async function run(flags: Flags): Promise<void> {
  await serve(readSettings(flags));
}
