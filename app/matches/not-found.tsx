// As a server component, all of this would be sent along with every page of a match.
"use client";

import type { ReactNode } from "react";
import { Actions, ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";

/** Erasing a match removes its participants, so their old links end here. It cannot say which reason applies. */
export default function MatchNotFound(): ReactNode {
  return (
    <div className="max-w-2xl space-y-4">
      <PageHeader title="Page not found" />
      <p>Your account has nothing at this address. Check that you signed in with the address that was invited.</p>
      <p>
        If the match is over, its organiser may have erased it. That removes every list and result for good, to protect
        those who took part. It does not undo a placement, and a letter or a receipt that you saved remains your record.
      </p>
      <Actions>
        <ButtonLink href="/home" variant="primary">
          Go to your home page
        </ButtonLink>
      </Actions>
    </div>
  );
}
