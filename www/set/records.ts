// What the other files of a set say about a product.
import { html, nothing, type TemplateResult } from "lit";
import type { InFile, ProductRecord } from "step-inspector";
import { factList, linkList } from "../panel/facts.js";
import { withoutPmi } from "../panel/pmi.js";
import { ownFacts } from "../panel/validation.js";
import { intoFile } from "../session/location.js";
import { itemLink } from "../widgets/text.js";
import type { Delivery } from "./delivery.js";

/** An assembly's note of which file holds a part is what has led here. */
const news = ({ facts }: ProductRecord) =>
  ownFacts(withoutPmi(facts)).filter(({ assignment: it }) => !(it.kind === "document" && it.files.length));

export function recordElsewhere(delivery: Delivery, record: InFile<ProductRecord>, hasLinks = true): TemplateResult {
  const [{ product, links, file }, facts] = [record, news(record)];
  const revisions = product.versions
    .map((it) => it.revision?.trim())
    .filter(Boolean)
    .join(", ");
  return html`<div class="elsewhere" @step-inspector-navigate=${intoFile(file)}>
    <p>
      <span class="muted">In</span> <strong><bdi>${delivery.shortName(file)}</bdi></strong>
      <span class="muted">as</span>
      ${itemLink({ ...product, type: "PRODUCT" })}${revisions ? html`, rev <bdi>${revisions}</bdi>` : nothing}
    </p>
    ${facts.length ? factList(facts, product) : nothing} ${hasLinks && links.length ? linkList(links) : nothing}
  </div>`;
}

export async function printElsewhere(delivery: Delivery, file: string, id: number): Promise<unknown> {
  const { items } = await delivery.set.productRecords({ file, id }, { offset: 1 });
  return items.length
    ? html`<h2>In other files</h2>
        ${items.map((it) => recordElsewhere(delivery, it))}`
    : nothing;
}
