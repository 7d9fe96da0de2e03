// The releases that `npm run record-release` has recorded.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support.mjs";

export const here = join(root, "tests/release");

export const RELEASES = readdirSync(here)
  .filter((name) => /^\d/.test(name))
  .map((version) => ({
    version,
    folder: join(here, version),
    ...JSON.parse(readFileSync(join(here, version, "offer.json"), "utf8")),
  }));
assert.ok(RELEASES.length > 0);

/** `got` has all that `want` names, and may have more: further fields, and further members at a list's end. */
export function assertKeeps(got, want) {
  const cut = (value, shape) => {
    if (!value || typeof value !== "object" || !shape || typeof shape !== "object") return value;
    if (Array.isArray(value)) return value.slice(0, shape.length).map((member, index) => cut(member, shape[index]));
    return Object.fromEntries(Object.keys(shape).map((key) => [key, cut(value[key], shape[key])]));
  };
  assert.deepEqual(cut(got, want), want);
}

export const csvTitles = (text) => JSON.parse(`[${/^\uFEFF(.*)\r\n/.exec(text)[1]}]`);
