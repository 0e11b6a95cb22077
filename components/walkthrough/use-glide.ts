import { type RefObject, useLayoutEffect, useRef } from "react";

/** Whenever `scene` changes, each `data-token` inside glides from where it was drawn before to where it is now. */
export function useGlide(stage: RefObject<HTMLElement | null>, scene: unknown): void {
  const before = useRef({ width: 0, places: new Map<string, { x: number; y: number }>() });

  useLayoutEffect(() => {
    if (!stage.current) return;
    const origin = stage.current.getBoundingClientRect();
    const still = origin.width !== before.current.width || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const places = new Map<string, { x: number; y: number }>();
    for (const token of stage.current.querySelectorAll<HTMLElement>("[data-token]")) {
      for (const animation of token.getAnimations()) animation.finish();
      const box = token.getBoundingClientRect();
      const now = { x: box.x - origin.x, y: box.y - origin.y };
      const was = before.current.places.get(token.dataset.token!);
      places.set(token.dataset.token!, now);
      if (still || !was || Math.hypot(was.x - now.x, was.y - now.y) < 1) continue;
      token.animate(
        { translate: [`${was.x - now.x}px ${was.y - now.y}px`, "0 0"] },
        { duration: 700, easing: "cubic-bezier(0.45, 0, 0.2, 1)" },
      );
    }
    before.current = { width: origin.width, places };
  }, [stage, scene]);
}
