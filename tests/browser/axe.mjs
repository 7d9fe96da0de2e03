// The audit of accessibility.
import assert from "node:assert/strict";
import axe from "axe-core";

export async function assertAccessible(page, place) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = await page.evaluate(async () =>
    (await window.axe.run({ preload: false })).violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`),
    ),
  );
  assert.deepEqual(found, [], place);
}
