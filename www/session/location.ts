// Where the user is: the view, what it shows, and the selection.
import type { AssignmentKind } from "step-inspector";

export const VIEWS = [
  "overview",
  "products",
  "pmi",
  "assignments",
  "states",
  "instances",
  "source",
  "problems",
  "search",
  "files",
  "compare",
] as const;
export type View = (typeof VIEWS)[number];

export interface InspectorLocation {
  view: View;
  /** In a set, the file that the selection is in, and that the views of one file show. */
  file?: string;
  /** The selected instance. */
  id?: number;
  /** Which of a view's layouts shows, such as `containment` in Products or `timeline` in Assignments. In PMI, `datum-A` filters by that datum. */
  tab?: string;
  /** In Products, the definition whose bill of materials shows; in a set, its node. In PMI, the one whose items show. */
  root?: number;
  /** In Assignments. */
  kind?: AssignmentKind;
  /** In Instances. */
  type?: string;
  /** In Source, where it is not the selection that shows. */
  line?: number;
  column?: number;
}

export const isView = (name: unknown): name is View => VIEWS.includes(name as View);

const FIELDS = ["view", "file", "id", "tab", "root", "kind", "type", "line", "column"] as const;

/** @internal */
export const isSameLocation = (a: InspectorLocation, b: InspectorLocation): boolean =>
  FIELDS.every((field) => a[field] === b[field]);

/** A change of view keeps the selection, and a new selection ends the visit to a line. @internal */
export function moved(from: InspectorLocation, change: Partial<InspectorLocation>): InspectorLocation {
  const base = change.view && change.view !== from.view ? { view: from.view, file: from.file, id: from.id } : from;
  // An id means something else in another file.
  const isElsewhere = "file" in change && change.file !== from.file;
  const ofFile = { id: undefined, type: undefined, ...(base.view === "pmi" && { tab: undefined, root: undefined }) };
  const to = {
    ...base,
    ...(isElsewhere && ofFile),
    ...(("id" in change || isElsewhere) && { line: undefined, column: undefined }),
    ...change,
  };
  return Object.fromEntries(
    Object.entries(to).filter(([, value]) => value !== undefined),
  ) as unknown as InspectorLocation;
}

/** @internal */
export class NavigateEvent extends Event {
  static readonly type = "step-inspector-navigate";

  /** With `replace`, going back passes over the place that is left. */
  constructor(
    readonly change: Partial<InspectorLocation>,
    readonly replace = false,
  ) {
    super(NavigateEvent.type, { bubbles: true });
  }
}

/** @internal */
export function navigate(from: EventTarget | null, change: Partial<InspectorLocation>, replace = false): void {
  from?.dispatchEvent(new NavigateEvent(change, replace));
}

/** Listens on something whose links all lead into this file of a set. @internal */
export const intoFile = (file: string | undefined) => (event: NavigateEvent) => {
  if (file !== undefined) event.change.file ??= file;
};
