import { Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/shell";

/** One page for a link that is wrong, used or too old. `children` say how to get another. */
export function DeadLink({ children }: { children: ReactNode }): ReactNode {
  return (
    <NarrowPage title="This link no longer works" icon={Unlink} description={children}>
      <ButtonLink href="/sign-in" variant="primary" className="w-full">
        Go to sign-in
      </ButtonLink>
    </NarrowPage>
  );
}
