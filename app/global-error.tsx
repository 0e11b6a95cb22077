"use client";

import "@fontsource-variable/inter/wght.css";
import "./globals.css";
import type { ReactNode } from "react";
import ErrorPage, { type ErrorProps } from "./error";

export default function GlobalError({ error }: ErrorProps): ReactNode {
  return (
    <html lang="en-GB">
      <body>
        <title>Matchday</title>
        <ErrorPage error={error} />
      </body>
    </html>
  );
}
