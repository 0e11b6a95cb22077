import type { SmallMarket } from "./small-market";

/** The address that opens the sandbox on this market: its JSON in base64url. `read-link.ts` is the way back. */
export function sandboxLink(market: SmallMarket): string {
  const code = btoa(JSON.stringify(market)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `/how-it-works?market=${code}#sandbox`;
}
