// Where the user is in the element: the views on offer, the place, and the way back and forward.
import type { FileHolder } from "../session/file-holder.js";
import { isSameLocation, isView, moved, VIEWS, type InspectorLocation, type View } from "../session/location.js";
import { Trail } from "../session/trail.js";

export interface Listener {
  /** Also for a visit to where one is, which brings the place back into view. */
  visited(): void;
  navigated(replace: boolean): void;
  selected(id: number | undefined): void;
}

function withoutFiles(views: readonly View[]): readonly View[] {
  const others = views.filter((view) => view !== "files");
  return others.length ? others : ["overview"];
}

export class Navigation {
  readonly #holder: FileHolder;
  readonly #listener: Listener;
  #trail = new Trail({ view: "overview" });
  #offered: readonly View[] = VIEWS;
  #offeredAlone = withoutFiles(VIEWS);

  constructor(holder: FileHolder, listener: Listener) {
    [this.#holder, this.#listener] = [holder, listener];
  }

  /** Takes the element's `views`. */
  offer(names: string | null | undefined): void {
    const named = [...new Set(names?.split(/[\s,]+/).filter(isView))];
    const views = named.length ? named : VIEWS;
    if (views.join() !== this.#offered.join()) [this.#offered, this.#offeredAlone] = [views, withoutFiles(views)];
  }

  /** Files is a view only of a set. */
  get views(): readonly View[] {
    const { session, holding } = this.#holder;
    return session?.delivery || holding.stage === "opening" ? this.#offered : this.#offeredAlone;
  }

  get location(): InspectorLocation {
    const [{ session }, { here }, { views }] = [this.#holder, this.#trail, this];
    const file = session ? session.delivery?.readable(here.file) : here.file;
    // What a host has selected without naming a file is in the first.
    const place = here.file === file ? here : moved(here, here.file === undefined ? { file, id: here.id } : { file });
    return views.includes(place.view) ? place : moved(place, { view: views[0] });
  }

  peek(direction: -1 | 1): InspectorLocation | undefined {
    return this.#trail.peek(direction);
  }

  go(change: Partial<InspectorLocation>, replace = false): void {
    this.visit(moved(this.location, change), replace ? "replace" : "push");
  }

  visit(place: InspectorLocation, how: "push" | "replace" | "step"): void {
    const before = this.location;
    const isSame = isSameLocation(before, place);
    this.#trail.visit(place, isSame ? "replace" : how);
    this.#listener.visited();
    if (isSame) return;
    this.#listener.navigated(how !== "push");
    const { id, file } = this.location;
    if (id !== before.id || (id !== undefined && file !== before.file)) this.#listener.selected(id);
  }

  /** Forgets the way back, since its ids were those of other files. Without a view, the place is kept. */
  restart(view?: View): void {
    if (view) this.visit({ view }, "replace");
    this.#trail = new Trail(this.#trail.here);
  }

  /** For a set that has just opened or grown. Unless the user is somewhere already, it starts with `first`. */
  enterSet(first: View | undefined): void {
    const here = this.location;
    const isAtStart = here.view === "overview" && here.id === undefined && first && this.views.includes(first);
    // A node's number holds only until files are added.
    this.#trail = new Trail(moved(here, isAtStart ? { view: first } : { root: undefined }));
    this.#listener.navigated(true);
  }
}
