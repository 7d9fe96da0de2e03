// Prints a product's record from a frame of its own, so that the host's page and print styles play no part.
import { html, nothing, render } from "lit";
import type { Session } from "../session/session.js";
import callouts from "../styles/callout.css";
import styles from "../styles/print.css";
import { factList, linkList, productFacts } from "./facts.js";
import { isMeasuredUnasked, measurables, measureAll, measureFacts } from "./measures.js";
import { ownFacts, validationFacts } from "./validation.js";

export async function printRecord(
  { file, request, summary, model, delivery, name }: Session,
  id: number,
  beside: Element,
): Promise<void> {
  const record = (await file.productRecord(id))!;
  const [{ product, links, truncated }, facts] = [record, ownFacts(record.facts)];
  const views = measurables(record, id, delivery);
  // The record is worth printing without them.
  const measures = isMeasuredUnasked(model, views) ? await measureAll(model, views).catch(() => []) : [];
  const elsewhere = delivery && (await (await import("../set/records.js")).printElsewhere(delivery, name!, id));
  beside.querySelector("iframe")?.remove();
  const frame = Object.assign(document.createElement("iframe"), {
    className: "print",
    title: "Printed record",
    tabIndex: -1,
    ariaHidden: "true",
  });
  beside.append(frame);
  const view = frame.contentWindow as Window & typeof globalThis;
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(styles + callouts);
  view.document.adoptedStyleSheets = [sheet];
  view.document.title = product.label;
  render(
    html`<h1><bdi>${product.label}</bdi></h1>
      <p class="muted">
        From
        <bdi>${request.name}</bdi
        >${summary.header.timeStamp ? html`, written <bdi>${summary.header.timeStamp}</bdi>` : nothing}. Numbers with #
        are the file's own instances.
      </p>
      ${productFacts(record)} ${measureFacts(measures)}
      ${
        facts.length
          ? html`<h2>What the file says about it</h2>
              ${factList(facts, product)}`
          : nothing
      }
      ${
        links.length
          ? html`<h2>Links</h2>
              ${linkList(links)}`
          : nothing
      }
      ${validationFacts(record.facts, true)} ${truncated ? html`<p>The record is cut short at its limit.</p>` : nothing}
      ${elsewhere}`,
    view.document.body,
  );
  view.print();
}
