// Tells a click from a drag, and leaves the wheel to the page until the user has turned to the model.

const [MOUSE_SLIP, FINGER_SLIP] = [4, 10];

/** In a frame there is no telling whether the portal scrolls. */
export function isInScrollingPage(element: Element): boolean {
  const { documentElement } = document;
  for (let at: Element | undefined = element; at; at = at.parentElement ?? (at.getRootNode() as ShadowRoot).host) {
    const scrolls = at === documentElement || /auto|scroll/.test(getComputedStyle(at).overflowY);
    if (scrolls && at.scrollHeight > at.clientHeight + 1) return true;
  }
  return parent !== window;
}

export interface Listener {
  clicked(x: number, y: number): void;
  /** The wheel scrolled the page, and did not zoom. */
  wheelPassed(): void;
}

/** Call it before the camera's controls listen. */
export function listen(canvas: HTMLCanvasElement, listener: Listener): void {
  let press: PointerEvent | undefined;
  canvas.addEventListener("pointerdown", (event) => (press = event.isPrimary && !event.button ? event : undefined));
  canvas.addEventListener("pointermove", ({ clientX, clientY, pointerType }) => {
    const slip = pointerType === "touch" ? FINGER_SLIP : MOUSE_SLIP;
    if (press && Math.hypot(clientX - press.clientX, clientY - press.clientY) > slip) press = undefined;
  });
  canvas.addEventListener("pointerup", ({ offsetX, offsetY }) => {
    canvas.focus({ preventScroll: true });
    if (press) listener.clicked(offsetX, offsetY);
    press = undefined;
  });
  const onWheel = (event: WheelEvent) => {
    if (event.ctrlKey || event.metaKey || canvas.matches(":focus") || !isInScrollingPage(canvas)) return;
    event.stopImmediatePropagation();
    listener.wheelPassed();
  };
  canvas.addEventListener("wheel", onWheel, { capture: true, passive: true });
}
