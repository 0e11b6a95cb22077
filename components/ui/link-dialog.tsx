"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { CopyField } from "./copy-field";
import { Dialog } from "./dialog";

type Props = { link: string; message?: string; onClose: () => void };

/** Shows a link that an action has just made, until it is dismissed. */
export function LinkDialog({ link, message, onClose }: Props): ReactNode {
  return (
    <Dialog title="Ready to share" description={message} onClose={onClose}>
      <CopyField label="Link" value={link} />
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </Dialog>
  );
}
