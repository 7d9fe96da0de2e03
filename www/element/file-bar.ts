// The left of the top bar: what is open, and the choices that open it anew.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { protocolName } from "../../wording/file-facts.js";
import { counted, figure, percent } from "../../wording/numbers.js";
import { canReopen, type Checking, type FileRequest, type Session } from "../session/session.js";
import { dropdown } from "../widgets/controls.js";

const ENCODINGS: [name: string, script: string][] = [
  ["UTF-8", "Unicode"],
  ["windows-1252", "Western"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["windows-1258", "Vietnamese"],
  ["windows-874", "Thai"],
  ["Shift_JIS", "Japanese"],
  ["EUC-JP", "Japanese"],
  ["GBK", "Chinese, simplified"],
  ["Big5", "Chinese, traditional"],
  ["EUC-KR", "Korean"],
  ["ISO-8859-2", "Central European"],
  ["ISO-8859-5", "Cyrillic"],
  ["KOI8-R", "Cyrillic"],
];

type TurnTo = (file: string) => void;

function title({ request, delivery, name: shown }: Session, turnTo: TurnTo): TemplateResult {
  const choices = () =>
    delivery!.files.filter((it) => it.summary).map(({ name }): [string, string] => [name, delivery!.shortName(name)]);
  return html`<h1><bdi>${(delivery?.request ?? request).name}</bdi></h1>
    ${delivery ? guard([delivery, shown], () => dropdown("File in front", choices(), shown!, turnTo)) : nothing}`;
}

/** Above a view that spans a set, one file's counts would pass for those of all. */
export function setBar(session: Session, turnTo: TurnTo): TemplateResult {
  const { files, request } = session.delivery!;
  const count = counted(files.length, "file");
  const unread = files.filter((it) => it.error).length;
  return html`${title(session, turnTo)}<span class="muted">${request.name === count ? "" : count}</span>
    ${unread ? html`<span class="doubtful">${figure(unread)} not read</span>` : nothing}`;
}

export function fileBar(
  session: Session,
  { problems, done, failure }: Checking,
  reopen: (change: Partial<FileRequest>) => void,
  turnTo: TurnTo,
): TemplateResult {
  const { request, summary, delivery } = session;
  const { archive, encoding, encodingSource } = summary;
  const changeable = canReopen(request);
  const encodings = ENCODINGS.map(([name, script]): [string, string] => [name, `${name} (${script})`]);
  const detected: [string, string] = [
    "",
    request.encoding ? "Detect the encoding" : encodingSource === "guessed" ? `${encoding} (guessed)` : encoding,
  ];
  const chosen = request.encoding ? encoding : "";
  const found = (["error", "warning"] as const)
    .map(
      (severity) =>
        [severity, problems?.reduce((sum, it) => sum + (it.severity === severity ? it.count : 0), 0) ?? 0] as const,
    )
    .filter(([, count]) => count > 0);
  const tally = found.map(([severity, count]) => counted(count, severity)).join(", ") || "no problems";
  return html`${title(session, turnTo)}
    ${
      archive && archive.members.length > 1 && changeable && !delivery
        ? dropdown(
            "File in the archive",
            archive.members.map((name) => [name, name]),
            archive.member ?? "",
            (member) => reopen({ member }),
          )
        : archive?.member
          ? html`<bdi class="muted">${archive.member}</bdi>`
          : nothing
    }
    <span class="muted"><bdi>${protocolName(summary.protocol)}</bdi></span>
    ${request.schema ? html`<button class="chip" title="Go back to the built-in dictionary" @click=${() => reopen({ schema: undefined })}>own schema ✕</button>` : nothing}
    ${
      encodingSource === "ascii"
        ? nothing
        : changeable && !/^UTF-(16|32)/.test(encoding)
          ? dropdown(delivery ? "Encoding of all files" : "Encoding", [detected, ...encodings], chosen, (name) =>
              reopen({ encoding: name || undefined }),
            )
          : html`<span class="muted">${encoding}</span>`
    }
    <span class="muted">${counted(summary.instanceCount, "instance")}</span>
    <span class=${failure || found[0]?.[0] === "error" ? "bad" : found.length ? "doubtful" : "muted"}
      >${failure ? "not checked" : problems ? tally : `checking ${percent(done)}`}</span
    >`;
}
