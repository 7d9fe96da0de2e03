import type { SessionWidget } from "../widgets/base.js";

/** Renders a widget anew whenever the session's model changes. */
export function watchModel(widget: SessionWidget): void {
  const update = () => widget.requestUpdate();
  widget.addController({
    hostConnected() {
      widget.session.model.addEventListener("change", update);
      // It may have missed a change while it was out of the page.
      update();
    },
    hostDisconnected: () => widget.session.model.removeEventListener("change", update),
  });
}
