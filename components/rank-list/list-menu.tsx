import { Download, History, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import type { ListSummary } from "@/lib/lists/summary";

export function ListMenu({ list: { id, open } }: { list: ListSummary }): ReactNode {
  return (
    <Menu label="More for this list" trigger="More" variant="secondary" size="sm">
      <ButtonLink variant="menu" href={`/lists/${id}/history`}>
        <History aria-hidden /> Receipts and earlier versions
      </ButtonLink>
      <hr />
      {open && (
        <ButtonLink variant="menu" href={`/lists/${id}/import`}>
          <Upload aria-hidden /> Import from a spreadsheet
        </ButtonLink>
      )}
      <ButtonLink variant="menu" plain href={`/lists/${id}/export?format=xlsx`}>
        <Download aria-hidden /> Download for Excel
      </ButtonLink>
      <ButtonLink variant="menu" plain href={`/lists/${id}/export?format=csv`}>
        <Download aria-hidden /> Download as CSV
      </ButtonLink>
    </Menu>
  );
}
