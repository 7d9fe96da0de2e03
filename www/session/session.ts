// One file in the element, from the request to open it until it is closed.
import {
  open,
  StepError,
  type OpenOptions,
  type Progress,
  type Source,
  type StepFile,
  type Summary,
} from "step-inspector";
import { isPmi } from "../../wording/pmi.js";
import { Model } from "./model.js";
import type { Cause } from "./problems.js";

export interface FileRequest {
  name: string;
  /** An address is fetched anew each time that the file is opened. */
  source: Source;
  encoding?: string;
  member?: string;
  schema?: string | Blob;
}

export interface Session {
  /** Semantic or graphic. */
  hasPmi: boolean;
  request: FileRequest;
  file: StepFile;
  summary: Summary;
  model: Model;
}

/** Where the host keeps the package's own files. */
export type Assets = Pick<OpenOptions, "wasm" | "meshWasm" | "worker">;

export interface Checking {
  /** From 0 to 1. */
  done: number;
  problems?: Cause[];
  failure?: string;
}

/** A stream can be read only once, so it cannot be opened again with another encoding, member or schema. */
export const canReopen = ({ source }: FileRequest): boolean =>
  source instanceof URL || "byteLength" in source || "slice" in source;

export async function openSession(
  request: FileRequest,
  options: Assets & { signal: AbortSignal; onProgress(progress: Progress): void },
): Promise<Session> {
  const { source, encoding, member, schema } = request;
  const file = await open(source instanceof URL ? await download(source, options.signal) : source, {
    ...options,
    encoding,
    member,
    schema,
  });
  try {
    const summary = await file.summary();
    const model = new Model(file, summary);
    await model.look();
    return { request, file, summary, model, hasPmi: await hasPmi(file, summary) };
  } catch (error) {
    await file.close();
    throw error;
  }
}

const hasPmi = async (file: StepFile, summary: Summary) =>
  summary.assignmentCounts.some(isPmi) || (await file.annotations({ limit: 0 })).total > 0;

async function download(address: URL, signal: AbortSignal): Promise<Response> {
  try {
    return await fetch(address, { signal });
  } catch (cause) {
    if (signal.aborted) throw new StepError("aborted", "It was cancelled.", { cause });
    const causes = "The server may be down, lack CORS headers, or be barred by the page's connect-src.";
    throw new StepError("http", `The file could not be fetched from ${address.href.split("?")[0]}. ${causes}`, {
      cause,
    });
  }
}

export function nameIn(address: URL): string {
  const last = address.protocol.startsWith("http") ? (address.pathname.split("/").pop() ?? "") : "";
  try {
    return decodeURIComponent(last) || "STEP file";
  } catch {
    return last;
  }
}
