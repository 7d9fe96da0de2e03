// Which of the given files a name in another one means. Nothing here touches a disk or a network.

const STEP_NAME = /(\.(stp|step|p21|210|spf|stpnc|ifc|stpz|stepz|ifczip))(\.gz|\.zip)?$/i;

export const isStepName = (name: string): boolean => STEP_NAME.test(name);

/** With forward slashes, and without `.` and `..` where they cancel out. */
export function tidy(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === ".." && steps.length && steps.at(-1) !== "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export const lastStep = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      // Older writers escape the bytes of ISO 8859-1.
      return escapes.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    }
  });
}

/** The paths that a name may mean: as it is written, and with its escapes undone. */
export function pathsOf(name: string, wantedBy: string): string[] {
  const isAddress = /^[a-z][\w+.-]+:\/\//i.test(name);
  const written = isAddress ? name.replace(/[?#].*/s, "") : name.replace(/^file:/i, "");
  const folder = isAddress || /^([a-z]:|[\\/])/i.test(written) ? "" : wantedBy.slice(0, wantedBy.lastIndexOf("/") + 1);
  const forms = isAddress ? [unescaped(written), written] : [written, unescaped(written)];
  return [...new Set(forms)].map((form) => tidy(folder + form));
}

/** macOS stores an accent apart from its letter. */
export const folded = (path: string) => path.normalize("NFC").toLowerCase();
const unpacked = (path: string) =>
  folded(path)
    .replace(/\.(gz|zip)$/, "")
    .replace(/(?<=\.ste?p)z$|(?<=\.ifc)zip$/, "");

/** From the surest on. */
const BY_PATH = [(path: string) => path, folded, unpacked];
const KEYS = [...BY_PATH, (path: string) => folded(lastStep(path)), (path: string) => unpacked(lastStep(path))];

type Entry<T> = [file: T, path: string];

/** `C:/work/left/pin.stp` means `left/pin.stp` and not `right/pin.stp`. */
function nearest<T>(entries: Entry<T>[], wanted: string): { found: T[]; isByPath: boolean } {
  const endings = entries.filter(([, path]) => path.includes("/") && folded(wanted).endsWith(`/${folded(path)}`));
  return { found: (endings.length === 1 ? endings : entries).map(([file]) => file), isByPath: endings.length === 1 };
}

export class Directory<T> {
  readonly #tables = KEYS.map(() => new Map<string, Entry<T>[]>());

  add(path: string, file: T): void {
    for (const [rank, table] of this.#tables.entries()) {
      const key = KEYS[rank]!(path);
      (table.get(key) ?? table.set(key, []).get(key)!).push([file, path]);
    }
  }

  /** All that fit equally well, and whether their whole path does. */
  find(name: string, wantedBy: string): { found: T[]; isByPath: boolean } {
    const paths = pathsOf(name, wantedBy);
    for (const [rank, table] of this.#tables.entries())
      for (const path of paths) {
        const found = table.get(KEYS[rank]!(path));
        if (found)
          return rank < BY_PATH.length ? { found: found.map(([file]) => file), isByPath: true } : nearest(found, path);
      }
    return { found: [], isByPath: false };
  }
}
