// The page's embedded mode. It obeys and answers only its parent, and only at an origin that the deployer allows.
import { StepError } from "step-inspector";
import { messageOf } from "../../wording/thrown.js";
import type { StepInspectorElement } from "../element/index.js";
import { ENVELOPE, isOurs, type Command, type FrameFile, type FrameMessage } from "./protocol.js";
import { Wants } from "./wants.js";

/** From the page's own markup, never from its URL, which the embedding page writes. */
function allowedOrigins(): string[] {
  const listed =
    document.querySelector<HTMLMetaElement>("meta[name=step-inspector-allowed-origins]")?.content.split(/[\s,]+/) ?? [];
  const origins = [location.href, ...listed]
    .filter((address) => URL.canParse(address))
    .map((address) => new URL(address).origin);
  return [...new Set(origins)].filter((origin) => origin !== "null");
}

function entriesOf(files: FrameFile[]) {
  if (!Array.isArray(files) || !files.every((it) => typeof it?.name === "string" && it.bytes))
    throw new Error("files must be an array of { name, bytes }.");
  return files.map(({ name, bytes }) => ({ name, source: bytes }));
}

async function obey(inspector: StepInspectorElement, wants: Wants, command: Command): Promise<unknown> {
  switch (command.type) {
    case "load": {
      const { bytes, name, encoding, member, schema } = command;
      return inspector.open(bytes, { name, encoding, member, schema });
    }
    case "loadSet": {
      const { files, name, encoding, schema } = command;
      return inspector.openSet(entriesOf(files), { name, encoding, schema });
    }
    case "add":
      return inspector.addFiles(entriesOf(command.files));
    case "supply":
      if (typeof command.enabled !== "boolean") throw new Error("enabled must be true or false.");
      inspector.supply = command.enabled ? wants.ask : undefined;
      if (!command.enabled) wants.giveUp();
      return null;
    case "supplied":
      wants.answer(command);
      return null;
    case "compare": {
      const { bytes, name, isEarlier, encoding, member, schema } = command;
      return inspector.compareWith(bytes, { name, isEarlier, encoding, member, schema });
    }
    case "endComparison":
      inspector.endComparison();
      return null;
    case "select":
      return "product" in command
        ? inspector.selectProduct(command.product)
        : inspector.select(command.instance, command.file);
    case "show":
      return inspector.show(command.view);
    case "views":
      inspector.views = command.views.join(" ");
      return null;
    case "theme":
      inspector.theme = command.theme === "light" || command.theme === "dark" ? command.theme : "auto";
      for (const [name, value] of Object.entries(command.properties ?? {})) {
        if (name.startsWith("--step-inspector-")) inspector.style.setProperty(name, value);
      }
      return null;
    case "model":
      if (typeof command.enabled !== "boolean") throw new Error("enabled must be true or false.");
      inspector.noModel = !command.enabled;
      return null;
    case "close":
      inspector.close();
      return null;
    default:
      throw new Error(`There is no command "${String((command as Command).type)}".`);
  }
}

export function serveParent(inspector: StepInspectorElement): void {
  inspector.locked = true;
  const allowed = allowedOrigins();
  // Where the browser does not tell the parent's origin, it delivers a message only if the origin named is right.
  const parentOrigin = location.ancestorOrigins?.[0];
  let audience =
    parentOrigin && parentOrigin !== "null" ? allowed.filter((origin) => origin === parentOrigin) : allowed;
  if (parent === window) return;
  if (audience.length === 0)
    console.warn(`step-inspector: ${parentOrigin} is not in this page's step-inspector-allowed-origins.`);
  const send = (message: FrameMessage) =>
    audience.forEach((origin) => parent.postMessage({ ...ENVELOPE, ...message }, origin));

  const wants = new Wants(send);
  const ready = { type: "ready", started: performance.timeOrigin } as const;

  addEventListener("message", async ({ source, origin, data }: MessageEvent<unknown>) => {
    if (source !== parent || !allowed.includes(origin) || !isOurs(data)) return;
    audience = [origin];
    const command = data as unknown as Command | { type: "hello"; id?: undefined };
    if (command.type === "hello") return send(ready);
    try {
      if (data.version !== ENVELOPE.version)
        throw new Error(`This frame speaks version ${ENVELOPE.version} of the protocol.`);
      send({ type: "result", id: command.id, value: await obey(inspector, wants, command) });
    } catch (error) {
      send({
        type: "result",
        id: command.id,
        error: { code: error instanceof StepError ? error.code : "bad-message", message: messageOf(error) },
      });
    }
  });
  for (const name of ["load", "error", "progress", "select"] as const) {
    inspector.addEventListener(name, ({ detail }) => send({ type: "event", name, detail }));
  }
  send(ready);
}
