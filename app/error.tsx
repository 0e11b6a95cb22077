"use client";

import { CloudOff } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/shell";
import { whenServing } from "@/components/ui/when-serving";

export type ErrorProps = { error: Error & { digest?: string } };

/** Shown for any fault while rendering a page, most often because the database is away. */
export default function ErrorPage({ error }: ErrorProps): ReactNode {
  // After an outage the page comes back by itself. Any other fault would only come back with it.
  useEffect(() => whenServing(0, (hadToWait) => hadToWait && window.location.reload()), []);

  return (
    <NarrowPage
      icon={CloudOff}
      title="We cannot show this page just now"
      description="It is nothing that you did. Whatever you have already saved or certified is not affected. Wait a moment, then try again."
      footer={
        <>
          If this goes on, tell the organiser of your match
          {error.digest ? ` and quote reference ${error.digest}` : ""}.
        </>
      }
    >
      <Button variant="primary" className="w-full" onClick={() => window.location.reload()}>
        Try again
      </Button>
    </NarrowPage>
  );
}
