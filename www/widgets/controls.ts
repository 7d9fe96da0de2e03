import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { messageOf } from "../../wording/thrown.js";

/** A row of buttons of which one is on. */
export function switcher<Key extends string>(
  label: string,
  choices: [Key, string][],
  current: Key,
  choose: (key: Key) => void,
): TemplateResult {
  return html`<div class="switcher" role="group" aria-label=${label}>
    ${choices.map(([key, text]) => html`<button aria-pressed=${key === current} @click=${() => choose(key)}>${text}</button>`)}
  </div>`;
}

export function dropdown(
  label: string,
  choices: [value: string, text: string][],
  current: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<select
    aria-label=${label}
    title=${label}
    @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}
  >
    ${choices.map(([value, text]) => html`<option value=${value} .selected=${live(value === current)}>${text}</option>`)}
  </select>`;
}

const pauses = new WeakMap<EventTarget, ReturnType<typeof setTimeout>>();

/** An input handler that waits for a pause in the typing. */
export const afterPause = (use: (text: string) => void) => (event: Event) => {
  const input = event.target as HTMLInputElement;
  clearTimeout(pauses.get(input));
  pauses.set(
    input,
    setTimeout(() => use(input.value), 150),
  );
};

export const filterBox = (label: string, use: (text: string) => void): TemplateResult =>
  html`<input type="search" aria-label=${label} placeholder=${label} spellcheck="false" @input=${afterPause(use)} />`;

export const dateBox = (text: string, use: (day: string | undefined) => void, label = text): TemplateResult =>
  html`<label class="muted"
    >${text}
    <input type="date" max="9999-12-31" aria-label=${label} @input=${afterPause((day) => use(day || undefined))}
  /></label>`;

export class NoticeEvent extends Event {
  static readonly type = "step-inspector-notice";

  constructor(readonly text: string) {
    super(NoticeEvent.type, { bubbles: true });
  }
}

/** A button whose work takes a while. It shows that it is busy, and tells the user if the work fails. */
export function taskButton(text: string, work: () => Promise<unknown>, label = text): TemplateResult {
  const start = async (event: Event) => {
    const button = event.currentTarget as HTMLButtonElement;
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    await work().catch((error: unknown) =>
      button.dispatchEvent(new NoticeEvent(`${label} failed. ${messageOf(error)}`)),
    );
    button.ariaBusy = null;
  };
  return html`<button class="action" title=${label} @click=${start}>${text}</button>`;
}

export const failure = (error: unknown): TemplateResult => html`<p class="empty" role="alert">${messageOf(error)}</p>`;
