// The line that says which files are wanted and not at hand.
import { html, nothing } from "lit";
import type { SetFault } from "step-inspector";
import { counted } from "../../wording/numbers.js";
import { someFiles } from "../../wording/sets.js";
import { cut } from "../../wording/text.js";
import type { Session } from "../session/session.js";
import { link } from "../widgets/text.js";

const namesOf = ({ delivery, wants = [] }: Session, ...codes: SetFault["code"][]) =>
  delivery?.faults.filter(({ code }) => codes.includes(code)).map(({ name }) => name) ?? wants;

/** The files that are missing, or of which a better copy is needed. */
export const neededIn = (session: Session): string[] =>
  namesOf(session, "missing", "unreadable", "cut-short", "revision");

export function wanting(session: Session, addFiles: (() => void) | undefined, offersDetails: boolean): unknown {
  const missing = namesOf(session, "missing");
  const others = (session.delivery?.faults.length ?? missing.length) - missing.length;
  if (missing.length === 0 && (others === 0 || !offersDetails)) return nothing;
  const [count, names] = [missing.length, someFiles(missing.map((name) => cut(name, 60)))];
  const lack = session.delivery
    ? `${counted(count, "file is", "files are")} missing: ${names}.`
    : `It refers to ${counted(count, "other file")}: ${names}.`;
  return html`<p class="notice wanting">
    <span class="grow">
      <bdi>${count ? lack : ""}</bdi>
      ${others ? `${counted(others, count ? "other problem" : "problem")} between the files.` : ""}
      ${offersDetails ? link("Details", { view: "files" }) : nothing}
    </span>
    ${addFiles && neededIn(session).length ? html`<button class="action" title="Pick the files, or drop them here" @click=${addFiles}>Add files</button>` : nothing}
  </p>`;
}
