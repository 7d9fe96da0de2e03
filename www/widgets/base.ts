import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import { navigate, type InspectorLocation, type View } from "../session/location.js";
import type { Session } from "../session/session.js";

/** Registers an element, unless another copy of the package on the same page has. */
export const element = (name: string) => (constructor: CustomElementConstructor) => {
  if (!customElements.get(name)) customElements.define(name, constructor);
};

/** Renders into the inspector's one shadow root, so that one style sheet serves all and ARIA ids can meet. */
export class Widget extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** A view or the panel. Each file gets new ones, so `session` never changes. */
export class SessionWidget extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) location!: InspectorLocation;
  /** The views that the host allows. */
  @property({ attribute: false }) views: readonly View[] = [];

  #kept = new Map<string, { keys: unknown[]; value: unknown }>();

  /** The same value for as long as the keys stay the same, so that a list keeps its rows and its place. */
  protected keep<T>(name: string, keys: unknown[], make: () => T): T {
    const kept = this.#kept.get(name);
    if (kept?.keys.every((key, index) => key === keys[index])) return kept.value as T;
    const value = make();
    this.#kept.set(name, { keys, value });
    return value;
  }

  protected go(change: Partial<InspectorLocation>, replace = false): void {
    navigate(this, change, replace);
  }
}
