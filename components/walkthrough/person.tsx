import type { CSSProperties, ReactNode } from "react";
import { APPLICANT_NAMES } from "./small-market";

const HUES = [50, 195, 315, 130, 265, 5, 95, 230];

/** Gives an element, and all inside it, the colour by which one applicant is followed around the page. */
export function colourOf(id: string): CSSProperties {
  const place = Math.max(APPLICANT_NAMES.indexOf(id), ["X", "Y"].indexOf(id));
  return { "--hue": HUES[place] } as CSSProperties;
}

export function Person({ id, moving }: { id: string; moving?: boolean }): ReactNode {
  return (
    <span className="person" style={colourOf(id)} data-token={moving ? id : undefined}>
      {id}
    </span>
  );
}
