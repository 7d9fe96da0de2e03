// What the page does that an embedded element must not: it owns the URL, the history, the title and the keyboard.
import type { InspectorLocation, StepInspectorElement } from "./element.js";
import { isView } from "./location.js";
import { SAMPLES } from "./samples/index.js";

const parameters = () => new URLSearchParams(location.hash.slice(1));

function placeInHash(): InspectorLocation {
  const hash = parameters();
  const text = (name: string) => hash.get(name) ?? undefined;
  const number = (name: string) =>
    /^\d{1,16}$/.test(text(name) ?? "") && Number(text(name)) <= 2 ** 53 ? Number(text(name)) : undefined;
  const view = text("view");
  return {
    view: isView(view) ? view : "overview",
    id: number("id"),
    tab: text("tab"),
    kind: text("kind") as InspectorLocation["kind"],
    type: text("type"),
    line: number("line"),
    column: number("column"),
  };
}

export function standAlone(inspector: StepInspectorElement): void {
  /** Names the file in the hash where a reload can open it again. */
  let origin: Record<string, string> = {};
  let followingHistory = false;
  const write = (replace: boolean) => {
    const fields = Object.entries({ ...origin, ...inspector.location }).map(([name, value]) => [name, String(value)]);
    history[replace ? "replaceState" : "pushState"](null, "", `#${new URLSearchParams(fields)}`);
  };
  const follow = () => {
    followingHistory = true;
    inspector.location = placeInHash();
    followingHistory = false;
  };

  inspector.addEventListener("navigate", ({ detail }) => followingHistory || write(detail.replace));
  inspector.addEventListener("load", ({ detail: { name } }) => {
    const sample = SAMPLES.find((it) => it.name === name);
    origin = sample ? { sample: sample.key } : origin.src?.endsWith(encodeURIComponent(name)) ? origin : {};
    document.title = `${name} · STEP inspector`;
    write(true);
  });
  addEventListener("popstate", follow);
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.ctrlKey && !event.metaKey && event.target !== inspector && inspector.focusSearch())
      event.preventDefault();
  });
  follow();
  addThemeButton(inspector);

  const [sample, src] = [SAMPLES.find((it) => it.key === parameters().get("sample")), parameters().get("src")];
  // A link must not be able to make the page call on another server.
  if (src && URL.canParse(src, location.href) && new URL(src, location.href).origin === location.origin) {
    origin = { src };
    inspector.src = src;
  } else if (sample) {
    void sample.load().then((text) => inspector.open(new File([text.default], sample.name)).catch(() => {}));
  }
}

function addThemeButton(inspector: StepInspectorElement): void {
  const label = "Switch between light and dark";
  const button = Object.assign(document.createElement("button"), {
    slot: "tools",
    textContent: "◐",
    title: label,
    ariaLabel: label,
  });
  button.addEventListener("click", () => {
    const isDark =
      inspector.theme === "auto" ? matchMedia("(prefers-color-scheme: dark)").matches : inspector.theme === "dark";
    inspector.theme = isDark ? "light" : "dark";
  });
  inspector.append(button);
}
