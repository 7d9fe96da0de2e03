// `--follow`: supplies the files that a top file names, from inside its folder and from nowhere else.
import { readdirSync, realpathSync, type Dirent } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { SetEntry, Supplier } from "../set/api.js";
import { Directory } from "../../../wording/file-names.js";
import { lookAt } from "./paths.js";

/** A top file may lie in a home folder. */
const MOST_LISTED = 200_000;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Nearest first, and through no link to a folder. */
function listing(folder: string): Directory<string> {
  const [directory, inner] = [new Directory<string>(), [""]];
  let count = 0;
  for (const below of inner)
    for (const entry of entriesOf(join(folder, below))) {
      if (++count > MOST_LISTED) return directory;
      if (entry.isDirectory()) inner.push(`${below}${entry.name}/`);
      else directory.add(below + entry.name, below + entry.name);
    }
  return directory;
}

export function supplierBeside(top: string): Supplier {
  const folder = realpathSync.native(dirname(top));
  let listed: Directory<string> | undefined;
  /** What a link leads to must be inside as well. */
  const inside = (path: string): SetEntry[] => {
    if (path.split("/").includes("..") || path.includes(":") || !lookAt(join(folder, path))?.isFile()) return [];
    const real = realpathSync.native(join(folder, path));
    const steps = relative(folder, real);
    if (isAbsolute(steps) || steps.split(sep)[0] === "..") return [];
    return [{ name: steps.replaceAll(sep, "/"), source: pathToFileURL(real) }];
  };
  return (name, { path, wantedBy }) => {
    const exact = inside(path);
    if (exact.length) return exact;
    const found = (listed ??= listing(folder)).find(name, wantedBy).found.flatMap(inside);
    return [...new Map(found.map((entry) => [entry.name, entry])).values()].filter((it) => it.name !== wantedBy);
  };
}
