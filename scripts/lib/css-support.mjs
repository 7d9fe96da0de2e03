// Finds what a style sheet uses that, by MDN's data, one of the supported browsers lacks.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import postcss from "postcss";
import { root, stop } from "./run.mjs";

/** @typedef {import("@mdn/browser-compat-data").Identifier} Feature */
/** @typedef {import("@mdn/browser-compat-data").BrowserName} Browser */
/** @typedef {[name: string, feature: Feature | undefined]} Use */

/** @type {import("@mdn/browser-compat-data").CompatData} */
const { css } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** From the docs' own sentence, so that the promise and the check cannot differ. */
function oldestBrowsers() {
  const sentence = /Chrome or Edge\s([\d.]*\d),\sFirefox\s([\d.]*\d),\sSafari\s([\d.]*\d)/;
  const [, chrome, firefox, safari] =
    sentence.exec(readFileSync(join(root, "docs/page.md"), "utf8")) ?? stop("docs/page.md names no browsers.");
  return /** @type {[Browser, string][]} */ (Object.entries({ chrome, edge: chrome, firefox, safari }));
}

const BROWSERS = oldestBrowsers();

/** @param {string | false | undefined} since @param {string} version */
const isReached = (since, version) =>
  Boolean(since) && `${since}`.replace("≤", "").localeCompare(version, "en", { numeric: true }) <= 0;

/** @param {Feature} feature @param {Browser} browser @param {string} version @param {string[]} prefixes */
const has = (feature, browser, version, prefixes) =>
  [feature["__compat"]?.support[browser] ?? []].flat().some((it) => {
    const isPlain = !it.flags && !it.alternative_name && (!it.prefix || prefixes.includes(it.prefix));
    return isPlain && isReached(it.version_added, version) && !isReached(it.version_removed, version);
  });

/** A feature at any depth, the nearest first. @param {Feature | undefined} group @param {string} name */
function within(group, name) {
  const queue = group ? [group] : [];
  for (const next of queue) {
    if (Object.hasOwn(next, name)) return next[name];
    queue.push(...Object.keys(next).flatMap((key) => (key === "__compat" ? [] : (next[key] ?? []))));
  }
  return undefined;
}

/** @param {string} text @param {RegExp} pattern */
const found = (text, pattern) => [...text.replace(/"[^"]*"/g, "").matchAll(pattern)].map(([, name]) => `${name}`);
const WORD = /(?<![\w#.-])([a-z][a-z\d-]*)/g;

/** MDN lists these units by their families. @param {string} unit */
function unitFeature(unit) {
  const size = { d: "dynamic", l: "large", s: "small" }[/^([dls])v/.exec(unit)?.[1] ?? ""];
  return unit.startsWith("cq") ? "container_query_length_units" : size ? `viewport_percentage_units_${size}` : unit;
}

/** @param {import("postcss").ChildNode} node @returns {Use[]} */
function uses(node) {
  /** @type {(names: string[], label: (name: string) => string, find: (name: string) => Feature | undefined) => Use[]} */
  const each = (names, label, find) => names.map((name) => [label(name), find(name)]);
  if (node.type === "decl") {
    const property = css.properties?.[node.prop];
    return [
      [node.prop, property],
      ...each(
        found(node.value, WORD),
        (word) => `${node.prop}: ${word}`,
        (word) => within(property, word),
      ),
      ...each(
        found(node.value, /([a-z-]+)\(/g),
        (name) => `${name}()`,
        (name) => within(css.types, name),
      ),
      ...each(
        found(node.value, /\d([a-z]+)\b/g),
        (unit) => `the unit ${unit}`,
        (unit) => css.types?.length?.[unitFeature(unit)],
      ),
    ];
  }
  if (node.type === "rule") {
    const names = found(node.selector.replaceAll("&", ":nesting"), /:([a-z-]+)/g);
    if (node.parent?.type === "rule") names.push("nesting");
    return each(
      names,
      (name) => `the selector ${name}`,
      (name) => css.selectors?.[name],
    );
  }
  if (node.type !== "atrule") return [];
  const rule = css["at-rules"]?.[node.name];
  return [
    [`@${node.name}`, rule],
    ...each(
      found(node.params, WORD),
      (word) => `@${node.name} (${word})`,
      (word) => rule?.[word],
    ),
  ];
}

/** The prefixes under which a declaration's rule repeats it. @param {import("postcss").ChildNode} node */
const prefixesOf = (node) =>
  ["-webkit-", "-moz-"].filter(
    (prefix) => node.type === "decl" && node.parent?.some((it) => it.type === "decl" && it.prop === prefix + node.prop),
  );

/** Each fault as "LINE: sentence". What a browser may ignore has a comment "Optional: why" before it.
 * @param {string} text */
export function unsupportedIn(text) {
  /** @type {string[]} */
  const faults = [];
  postcss.parse(text).walk((node) => {
    const before = node.prev();
    if (before?.type === "comment" && before.text.startsWith("Optional: ")) return;
    for (const [name, feature] of uses(node)) {
      if (!feature?.["__compat"]) continue;
      const lacking = BROWSERS.filter(([browser, version]) => !has(feature, browser, version, prefixesOf(node)));
      if (lacking.length)
        faults.push(`${node.source?.start?.line}: ${name} is not in ${lacking.map((it) => it.join(" ")).join(", ")}`);
    }
  });
  return faults;
}
