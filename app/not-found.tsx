import { Compass } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/shell";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFound(): ReactNode {
  return (
    <NarrowPage
      icon={Compass}
      title="Page not found"
      description="There is nothing at this address for you. If you followed a link, check that all of it was copied, and that you are signed in with the right account."
    >
      <ButtonLink href="/home" variant="primary" className="w-full">
        Go to your home page
      </ButtonLink>
    </NarrowPage>
  );
}
