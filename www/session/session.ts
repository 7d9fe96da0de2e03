// One file in the element, from the request to open it until it is closed.
import {
  open,
  StepError,
  type OpenOptions,
  type Progress,
  type SetEntry,
  type Source,
  type StepFile,
  type Summary,
  type Supplier,
} from "step-inspector";
import { isStepName } from "../../wording/file-names.js";
import { isPmi } from "../../wording/pmi.js";
import type { Delivery } from "../set/delivery.js";
import { listsOf, type Lists } from "./lists.js";
import { Model, shapesOf } from "./model.js";
import type { Cause } from "./problems.js";

export interface FileRequest {
  name: string;
  /** An address is fetched anew each time that the file is opened. A list is a set. */
  source: Source | SetEntry[];
  /** What was added to the set, time by time. */
  added?: SetEntry[][];
  /** Whether a ZIP archive of several STEP files is opened as a set. */
  takesAll?: boolean;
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
  lists: Lists;
  /** The set that it is one of, and its name there. */
  delivery?: Delivery;
  name?: string;
  /** Outside a set: the other files that it names. */
  wants?: string[];
}

export interface Opening extends Assets {
  supply?: Supplier;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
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
export const canReopen = ({
  source,
  added = [],
}: Pick<FileRequest, "added"> & { source: FileRequest["source"] | SetEntry["source"] }): boolean =>
  Array.isArray(source)
    ? [source, ...added].flat().every(canReopen)
    : typeof source === "function" ||
      source instanceof URL ||
      "byteLength" in Object(source) ||
      "slice" in Object(source);

const isOurs = (member: string) => isStepName(member) || /\.zip$/i.test(member);

async function openAsSet(request: FileRequest, options: Opening): Promise<Session> {
  const { openDelivery } = await import("../set/delivery.js").catch((cause: unknown) => {
    throw new StepError("wasm-failed", "The script for several files could not be fetched.", { cause });
  });
  return openDelivery(request, options);
}

/** One file may turn out to be a set: an archive of many, or an assembly whose parts the host supplies. */
export async function openSession(asked: FileRequest, options: Opening): Promise<Session> {
  const { name, source: given, encoding, member, schema, takesAll } = asked;
  if (Array.isArray(given)) return openAsSet(asked, options);
  let source: Source = given instanceof URL ? await download(given, options.signal) : given;
  if (options.supply && !canReopen({ source })) source = await kept(source);
  const asSet = () => openAsSet({ ...asked, source: [{ name, source }] }, options);
  let file: StepFile | undefined;
  try {
    file = await open(source, { ...options, encoding, member, schema });
    const summary = await file.summary();
    const isMany = takesAll && (summary.archive?.members.filter(isOurs).length ?? 0) > 1;
    if (isMany || (options.supply && member === undefined && (await file.externalFiles()).length)) {
      await file.close();
      return await asSet();
    }
    const model = new Model(shapesOf(file), summary.byteLength);
    await model.look(file);
    return { request: asked, file, summary, model, lists: listsOf(file, summary), hasPmi: await hasPmi(file, summary) };
  } catch (error) {
    await file?.close();
    // The member that was tried may be the only bad one.
    if (file || !takesAll || !/\.zip$/i.test(name) || options.signal.aborted) throw error;
    return asSet().catch(() => Promise.reject(error));
  }
}

/** A stream can be read only once, and this may be needed twice. A response that failed is left for `open` to explain. */
async function kept(source: Source): Promise<Source> {
  if (source instanceof Response) return source.ok ? source.blob() : source;
  return source instanceof ReadableStream ? new Response(source).blob() : source;
}

export const hasPmi = async (file: StepFile, summary: Summary): Promise<boolean> =>
  summary.assignmentCounts.some(isPmi) || (await file.annotations({ limit: 0 })).total > 0;

export async function download(address: URL, signal: AbortSignal): Promise<Response> {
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
