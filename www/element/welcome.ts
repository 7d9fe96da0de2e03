// What shows while no file is open: the invitation, the progress, or what went wrong.
import { html, nothing, type TemplateResult } from "lit";
import { isSupported, type ErrorCode, type Progress, type SetProgress, type StepError } from "step-inspector";
import { counted, figure, size } from "../../wording/numbers.js";
import { SAMPLES, type Sample } from "../samples/index.js";

const NEXT_STEPS: Partial<Record<ErrorCode, string>> = {
  "too-large": "Export a subassembly, or leave out the geometry, and open that.",
  "wasm-failed": "Reload the page. If it fails again, pass this message to whoever hosts it.",
  internal: "Reload the page. Please report this, with the file if you may share it.",
};

interface Welcome {
  /** Absent where the host alone opens files. */
  actions?: { pick(): void; pickFolder(): void; openSample(sample: Sample): void };
  failure?: { name: string; error: StepError };
}

export function welcome({ actions, failure }: Welcome): TemplateResult {
  const supported = isSupported();
  const unsupported = html`<p class="failure" role="alert">
    This browser lacks WebAssembly SIMD, or has it switched off. The inspector needs it: use a current Chrome, Edge,
    Firefox or Safari.
  </p>`;
  return html`<div class="welcome">
    <h1>STEP inspector</h1>
    <p>
      See what a STEP file says: which revision it is, who approved it and when, what it is certified for, what state it
      was found in, what is inside what, and why it will not import.
    </p>
    ${supported ? nothing : unsupported}
    ${
      failure && supported
        ? html`<div class="failure" role="alert">
            <strong><bdi>${failure.name}</bdi> could not be opened.</strong>
            <p><bdi>${failure.error.message}</bdi> ${NEXT_STEPS[failure.error.code]}</p>
          </div>`
        : nothing
    }
    ${
      actions && supported
        ? html`<div class="dropzone">
              <button class="primary" @click=${actions.pick}>${failure ? "Open another file" : "Open a file"}</button>
              <p>or drop it here: .stp, .step, .p21, .ifc, also zipped</p>
              <p class="muted">
                Several files, a ZIP or <button class="link" @click=${actions.pickFolder}>a folder</button> open
                together.
              </p>
            </div>
            <p class="muted">The file stays on this machine. It is read in your browser, and nothing is uploaded.</p>
            <h2>Or try a sample</h2>
            <div class="samples">
              ${SAMPLES.map((sample) => html`<button @click=${() => actions.openSample(sample)}><strong>${sample.title}</strong><span class="muted">${sample.remark}</span></button>`)}
            </div>`
        : html`<p class="muted">${failure || !supported ? "" : "No file is open."}</p>`
    }
  </div>`;
}

export function loading(
  name: string,
  progress: (Progress & Partial<SetProgress>) | undefined,
  cancel: () => void,
): TemplateResult {
  // Reading and indexing take about as long as each other.
  const { filesDone = 0, fileCount } = progress ?? {};
  const share = fileCount
    ? progress!.total
      ? progress!.loaded / progress!.total
      : filesDone / fileCount
    : progress?.total
      ? (progress.loaded / progress.total + (progress.phase === "reading" ? 0 : 1)) / 2
      : undefined;
  const stage = fileCount
    ? `Read ${figure(filesDone)} of ${counted(fileCount, "file")}`
    : progress
      ? `${progress.phase === "reading" ? "Reading" : "Indexing"} ${size(progress.loaded)}${progress.total ? ` of ${size(progress.total)}` : ""}`
      : "Starting";
  return html`<div class="welcome">
    <h1>Opening <bdi>${name}</bdi></h1>
    <progress aria-label="Opening the file" value=${share ?? nothing}></progress>
    <p class="muted">${stage}…</p>
    <p><button class="action" @click=${cancel}>Cancel</button></p>
  </div>`;
}
