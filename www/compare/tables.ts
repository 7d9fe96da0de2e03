// The tables of changes and of matches.
import { html, nothing, type TemplateResult } from "lit";
import type { Change, ChangeSide, ProductMatch } from "step-inspector";
import { groundsOf } from "../../wording/changes.js";
import { paged } from "../session/export.js";
import type { Column, RowsSpec } from "../widgets/rows.js";
import { clipped } from "../widgets/text.js";

const text = (value: string | null | undefined) => html`<bdi>${clipped(value ?? "", 300)}</bdi>`;
const side = (it: ChangeSide | null) => text(it?.text);

export const doubt = ({ doubtful }: { doubtful: boolean }): unknown =>
  doubtful ? html`<span class="badge warning" title="It rests on a doubtful match">doubtful</span> ` : nothing;

export const changeBadge = ({ change }: Change): TemplateResult => html`<span class="badge ${change}">${change}</span>`;

const COLUMNS: Column<Change>[] = [
  { title: "Change", width: "80px", cell: changeBadge },
  {
    title: "Product",
    width: "minmax(130px, 3fr)",
    cell: (it) => html`${doubt(it)}${text(it.subject === "header" ? "Header" : it.label)}`,
  },
  { title: "What", width: "minmax(110px, 3fr)", cell: (it) => text(it.what) },
  { title: "Before", width: "minmax(110px, 3fr)", cell: (it) => side(it.before) },
  { title: "After", width: "minmax(110px, 3fr)", cell: (it) => side(it.after) },
  { title: "Note", width: "minmax(110px, 3fr)", cell: (it) => text(it.note) },
];

export function changeTable(
  label: string,
  changes: Change[],
  keyOf: (it: Change) => string,
  choose: (it: Change) => void,
): RowsSpec<Change> {
  return {
    label,
    empty: "No change to show.",
    load: paged(changes),
    key: keyOf,
    pathTo: async (key) => [changes.findIndex((it) => keyOf(it) === key)].filter((at) => at >= 0),
    choose,
    columns: COLUMNS,
  };
}

export const MATCH_COLUMNS = ["before", "after", "matched by", "doubtful", "id before", "id after"];
export const matchCells = ({ before, after, by, doubtful }: ProductMatch) => [
  before.label,
  after.label,
  groundsOf(by),
  doubtful,
  before.id,
  after.id,
];

export const matchTable = (matches: ProductMatch[], choose: (it: ProductMatch) => void): RowsSpec<ProductMatch> => ({
  label: "Matched products",
  empty: "No product is in both files.",
  load: paged(matches),
  key: ({ before, after }) => `${before.id},${after.id}`,
  choose,
  columns: [
    { title: "Before", width: "minmax(130px, 3fr)", cell: (it) => text(it.before.label) },
    { title: "After", width: "minmax(130px, 3fr)", cell: (it) => text(it.after.label) },
    { title: "Matched by", width: "minmax(130px, 2fr)", cell: (it) => html`${doubt(it)}${groundsOf(it.by)}` },
  ],
});
