// A product's own bodies, colours, layers and units.
import { html, nothing, type TemplateResult } from "lit";
import type { Body, Geometry, ProductRecord } from "step-inspector";
import { andMore, counted } from "../../wording/numbers.js";
import { distinct } from "../../wording/text.js";
import { clipped, joined, link } from "../widgets/text.js";

const SHOWN = 8;

const swatch = (colour: string) =>
  html`<span class="swatch" role="img" aria-label="colour ${colour}" .style=${`background: ${colour}`}></span>`;

const named = (id: number, text: string) => link(html`<bdi>${clipped(text, 80)}</bdi>`, { id }, { title: `#${id}` });

function some<T>(items: T[], total: number, show: (item: T) => unknown, separator: unknown = ", "): unknown[] {
  const shown = items.slice(0, SHOWN).map(show);
  return joined(
    total > shown.length ? [...shown, html`<span class="muted">${andMore(total - shown.length)}</span>`] : shown,
    separator,
  );
}

function body({ id, name, kind, faceCount, colour, hidden }: Body): TemplateResult {
  const notes = distinct([name && kind, faceCount ? counted(faceCount, "face") : null, hidden ? "hidden" : null]);
  return html`${colour ? swatch(colour) : nothing}${named(id, name ?? kind)}
    <span class="muted">${notes && `· ${notes}`}</span>`;
}

function absence({ definition }: Geometry, { product, links }: ProductRecord): string {
  const externalFile = product.versions
    .flatMap((it) => it.definitions)
    .find((it) => it.id === definition)?.externalFile;
  if (externalFile) return `In another file: ${externalFile}`;
  const isAssembly = links.some(
    ({ relation }) => relation.kind === "assembly-usage" && relation.from[0]?.id === definition,
  );
  return isAssembly ? "None of its own: that is in its parts" : "None in this file";
}

function entries(it: Geometry, record: ProductRecord, arePartsShown: boolean): [string, unknown][] {
  const colour = ({ colour: hex, name, transparency }: Geometry["colours"][number]) =>
    html`<span class="whole"
      >${swatch(hex)}<bdi>${clipped(name ?? hex, 40)}</bdi>${transparency ? html` <span class="muted">${Math.round(100 * transparency)}% clear</span>` : nothing}</span
    >`;
  const layer = ({ id, name, hidden }: Geometry["layers"][number]) =>
    html`${named(id, name.trim() || "unnamed")}${hidden ? html` <span class="muted">hidden</span>` : nothing}`;
  // Some writers give all faces the name of their body.
  const faces = it.namedFaces.filter(({ name }, at) => name !== it.namedFaces[at - 1]?.name);
  return [
    it.bodyCount
      ? [it.bodyCount > 1 ? `${it.bodyCount} bodies` : "Body", some(it.bodies, it.bodyCount, body, html`<br />`)]
      : ["Geometry", !arePartsShown && html`<bdi>${absence(it, record)}</bdi>`],
    ["Named faces", it.namedFaceCount && some(faces, it.namedFaceCount, ({ id, name }) => named(id, name))],
    ["Colours", it.colours.length && some(it.colours, it.colours.length, colour)],
    ["Layers", it.layers.some(({ name, hidden }) => hidden || name.trim()) && some(it.layers, it.layers.length, layer)],
    ["Hidden", it.hiddenCount && counted(it.hiddenCount, "item")],
    ["Units", distinct([it.lengthUnit, it.angleUnit, it.accuracy && `accuracy ${it.accuracy}`])],
  ];
}

/** Of several views, only those with a body are told of, unless none has one. */
export function geometryFacts(record: ProductRecord, arePartsShown: boolean): TemplateResult[] {
  const shaped = record.geometry.filter((it) => it.bodyCount > 0);
  const told = shaped.length ? shaped : record.product.individual ? [] : record.geometry.slice(0, 1);
  const revisionOf = ({ definition }: Geometry) =>
    record.product.versions.find((it) => it.definitions.some(({ id }) => id === definition))?.revision;
  return told.map(
    (it) =>
      html`${
        told.length > 1
          ? html`<dt>Shape of</dt>
              <dd>${named(it.definition, `rev ${revisionOf(it) || "?"}, view #${it.definition}`)}</dd>`
          : nothing
      }
      ${entries(it, record, arePartsShown).map(([title, content]) =>
        content
          ? html`<dt>${title}</dt>
              <dd>${content}</dd>`
          : nothing,
      )}`,
  );
}
