// The linter that holds the style sheets to the supported browsers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { unsupportedIn } from "../../scripts/lib/css-support.mjs";

test("what a supported browser lacks is named", () => {
  for (const [sheet, fault] of [
    ["a { text-decoration: underline wavy }", /^1: text-decoration: wavy is not in safari 17\.5$/],
    ["a {\nuser-select: none }", /^2: user-select is not in safari/],
    ["a { justify-content: safe center }", /justify-content: safe is not in safari/],
    ["a { color: contrast-color(red) }", /contrast-color\(\) is not in chrome/],
    ["a { width: 2rch }", /the unit rch is not in firefox/],
    ["a::details-content { color: red }", /the selector details-content/],
    ["@scope (a) { b { color: red } }", /@scope is not in firefox/],
  ])
    assert.match(unsupportedIn(sheet).join("\n"), fault);
});

test("what all have passes, also by a prefix, and so does what is marked as optional", () => {
  const sheet = `a:is(b)::after { -webkit-user-select: none; user-select: none; content: "anchor(" }
    a { /* Optional: it only looks better. */ scrollbar-width: thin }
    @container (width < 9px) { a { color: light-dark(red, #123abc); height: 9dvh; text-decoration: underline } }`;
  assert.deepEqual(unsupportedIn(sheet), []);
});
