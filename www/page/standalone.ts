// What the page does that an embedded element must not: it owns the URL, the history, the title and the keyboard.
import type { InspectorLocation, StepInspectorElement } from "../element/index.js";
import { isView } from "../session/location.js";
import { openSample, SAMPLES } from "../samples/index.js";
import { nameIn } from "../session/session.js";

const TITLE = "STEP inspector";

const parameters = () => new URLSearchParams(location.hash.slice(1));

function placeInHash(files: string[]): InspectorLocation {
  const hash = parameters();
  const text = (name: string) => hash.get(name) ?? undefined;
  const number = (name: string) =>
    /^\d{1,16}$/.test(text(name) ?? "") && Number(text(name)) <= 2 ** 53 ? Number(text(name)) : undefined;
  const view = text("view");
  return {
    view: isView(view) ? view : "overview",
    file: files[number("file") ?? -1],
    id: number("id"),
    tab: text("tab"),
    root: number("root"),
    kind: text("kind") as InspectorLocation["kind"],
    type: text("type"),
    line: number("line"),
    column: number("column"),
  };
}

/** The file that the hash names, if it names one that may be opened. */
function fileInHash(): { sample?: string; src?: string } {
  const [sample, src] = [SAMPLES.find((it) => it.key === parameters().get("sample")), parameters().get("src")];
  // A link must not be able to make the page call on another server.
  if (src && URL.canParse(src, location.href) && new URL(src, location.href).origin === location.origin) return { src };
  return sample ? { sample: sample.key } : {};
}

export function standAlone(inspector: StepInspectorElement): void {
  /** Names the open file in the hash, where a reload can open it again. */
  let named: ReturnType<typeof fileInHash> = {};
  /** Marks each entry of the history with its file, since an id means something else in another. */
  let mark: string | undefined;
  let followingHistory = false;
  /** A set's files are named by their places here, since their names may be confidential. */
  let members: string[] = [];

  const write = (replace: boolean) => {
    const { file, ...place } = inspector.location;
    const member = members.includes(file!) && { file: members.indexOf(file!) };
    const fields = Object.entries({ ...named, ...place, ...member }).map(([name, value]) => [name, String(value)]);
    history[replace ? "replaceState" : "pushState"](mark, "", `#${new URLSearchParams(fields)}`);
  };
  const follow = () => {
    const [wanted, place] = [fileInHash(), placeInHash(members)];
    const isAnother =
      (wanted.sample ?? wanted.src) !== undefined && (wanted.sample !== named.sample || wanted.src !== named.src);
    if (!isAnother && mark && history.state && history.state !== mark) return write(true);
    followingHistory = true;
    if (isAnother) {
      [named, mark] = [wanted, undefined];
      inspector.src = null;
      inspector.close();
    }
    inspector.location = place;
    followingHistory = false;
    if (isAnother) openNamed(inspector, wanted).catch(() => {});
  };

  inspector.addEventListener("navigate", ({ detail }) => followingHistory || write(detail.replace));
  inspector.addEventListener("load", ({ detail: { name, summary, files } }) => {
    const sample = SAMPLES.find(
      (it) => it.name === name && summary.header.preprocessorVersion === "step-inspector sample",
    );
    named =
      named.src && nameIn(new URL(named.src, location.href)) === name ? named : sample ? { sample: sample.key } : {};
    members = files?.map((it) => it.name) ?? [];
    mark = `${summary.byteLength} ${summary.instanceCount}${files ? ` ${files.length}` : ""}`;
    document.title = `${name} · ${TITLE}`;
    write(true);
  });
  inspector.addEventListener("compare", ({ detail }) => {
    const name = SAMPLES.find((it) => it.key === named.sample)?.name;
    const alike = SAMPLES.filter((it) => it.name === name);
    const sample = alike.find((it) => "later" in it && it.later.name === detail?.after) ?? alike[0];
    if (sample) named = { sample: sample.key };
    write(true);
  });
  inspector.addEventListener("error", () => {
    // An address that failed stays, so that a reload tries it again.
    if (mark) named = {};
    document.title = TITLE;
    write(true);
  });
  addEventListener("popstate", follow);
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.ctrlKey && !event.metaKey && event.target !== inspector && inspector.focusSearch())
      event.preventDefault();
  });
  follow();
  addThemeButton(inspector);
}

async function openNamed(
  inspector: StepInspectorElement,
  { sample: key, src }: ReturnType<typeof fileInHash>,
): Promise<void> {
  const sample = SAMPLES.find((it) => it.key === key);
  if (sample) await openSample(inspector, sample);
  else inspector.src = src;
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
