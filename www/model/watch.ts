import type { Model } from "../session/model.js";
import type { SessionWidget } from "../widgets/base.js";

/** Renders a widget anew whenever the session's model changes. */
export function watchModel(widget: SessionWidget): void {
  const update = () => widget.requestUpdate();
  let watched: Model | undefined;
  const watch = (model?: Model) => {
    watched?.removeEventListener("change", update);
    (watched = model)?.addEventListener("change", update);
  };
  widget.addController({
    hostConnected() {
      watch(widget.session.model);
      // It may have missed a change while it was out of the page.
      update();
    },
    // The workbench turns from one file of a set to another.
    hostUpdate: () => watched && watch(widget.session.model),
    hostDisconnected: () => watch(),
  });
}
