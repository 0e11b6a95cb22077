import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";

const tests = ["**/*.test.{ts,tsx}", "test/**", "e2e/**"];

/** Imports point one way: app → components → lib → db. */
function layer(files, forbidden, message) {
  const patterns = [{ regex: forbidden, message }];
  return { files, ignores: tests, rules: { "no-restricted-imports": ["error", { patterns }] } };
}
const folders = (names) => `^(@/|(\\.\\./)+)(${names})(/|$)`;
const drivers = "^(postgres|drizzle-orm)(/|$)";

const config = [
  { ignores: ["dist/**", ".next/**", ".data/**", "test-results/**", "next-env.d.ts"] },
  ...next,
  ...typescript,
  {
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }] },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: tests,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  // Playwright's fixtures name a callback `use`, which is not React's.
  { files: ["e2e/**"], rules: { "react-hooks/rules-of-hooks": "off" } },
  layer(["app/**"], `${folders("db|cli")}|${drivers}`, "Pages reach the database through lib/."),
  layer(["components/**"], `${folders("app|db|cli")}|${drivers}`, "Components use lib/ and take actions as props."),
  layer(["lib/**"], folders("app|components|cli"), "lib/ knows nothing of the pages or the command."),
  layer(["db/**"], folders("app|components|cli|lib"), "db/ is the lowest layer."),
  layer(["lib/matching/**"], "^@/", "The matching library imports nothing else of ours."),
  layer(["lib/sheets/**"], "^@/(?!lib/matching)", "The sheet reader imports only the matching library."),
];

export default config;
