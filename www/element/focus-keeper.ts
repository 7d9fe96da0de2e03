// When the control that has the focus goes away, a browser drops the focus to the page's body. This keeps it inside.

export function keepFocus(root: ShadowRoot): void {
  let last: Element | undefined;
  const isGone = (element: Element) => !element.isConnected || !element.checkVisibility();

  root.addEventListener("focusin", ({ target }) => (last = target as Element));
  // A control that loses the focus and stays was left on purpose.
  root.addEventListener("focusout", ({ target }) =>
    setTimeout(() => last === target && !isGone(target as Element) && !root.activeElement && (last = undefined)),
  );

  new MutationObserver(() => {
    if (!last || !isGone(last) || !document.hasFocus()) return;
    if (root.activeElement !== last && document.activeElement !== document.body) return;
    // The same control made anew, as after a change of encoding; or else the tabs; or, without a file, the first button.
    const selectors = [
      `select[aria-label="${CSS.escape(last.ariaLabel ?? "")}"]`,
      "[role=tab][aria-selected=true]",
      ".primary",
    ];
    selectors
      .map((selector) => root.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus({ preventScroll: true });
  }).observe(root, { subtree: true, childList: true, attributeFilter: ["hidden"] });
}
