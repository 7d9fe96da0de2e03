// The main path in Firefox. Playwright cannot drive a stock one, so a script in the page walks it and reports back.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../scripts/lib/static-server.mjs";
import { findFirefox } from "../../scripts/lib/system.mjs";
import { root, scratchFolder } from "../support.mjs";

async function walk() {
  const steps = [];
  const find = async (selector, text) => {
    for (let attempt = 0; attempt < 600; attempt++) {
      const all = document.querySelector("step-inspector").shadowRoot?.querySelectorAll(selector) ?? [];
      const found = [...all].find(
        (element) => element.textContent.includes(text) && element.getBoundingClientRect().height > 0,
      );
      if (found) return (steps.push(text), found);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error(`${selector} with "${text}" never showed`);
  };
  try {
    (await find("button", "Coolant skid")).click();
    await find(".file", "no problems");
    (await find("[role=tab]", "Assignments")).click();
    (await find("[role=row]", "#102")).click();
    (await find("[aria-label='Refers to'] [role=treeitem]", "#101")).click();
    await find("[aria-label='Used by'] [role=treeitem]", "#107");
    (await find("[role=tab]", "States")).click();
    await find("svg text", "under repair");
    (await find("[role=tab]", "Source")).click();
    await find(".source .row.active", "#101=CERTIFICATION");
  } catch (error) {
    steps.push(error.message);
  }
  await fetch(`/done?${encodeURIComponent(JSON.stringify(steps))}`);
}

/** Keeps a new profile from calling on any service. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "app.normandy.enabled": false,
  "dom.push.connection.enabled": false,
  "network.dns.disabled": true,
};

test("the page's main path", { skip: !findFirefox() && "Firefox is not installed", timeout: 180_000 }, async (t) => {
  let report;
  const steps = new Promise((resolve) => (report = resolve));
  const server = await serve({
    folders: { "/": join(root, "dist") },
    routes: {
      "/index.html": readFileSync(join(root, "dist/index.html"), "utf8").replace(
        "</body>",
        '<script src="walk.js"></script></body>',
      ),
      "/walk.js": `(${walk})();`,
      "/done": (response) => report(JSON.parse(decodeURIComponent(response.end().req.url.split("?")[1]))),
    },
  });
  const profile = scratchFolder();
  writeFileSync(
    join(profile, "user.js"),
    Object.entries(QUIET)
      .map(([name, value]) => `user_pref("${name}", ${value});\n`)
      .join(""),
  );
  const firefox = spawn(findFirefox(), ["--headless", "--no-remote", "--profile", profile, `${server.origin}/`], {
    stdio: "ignore",
    env: { ...process.env, HOME: profile },
  });
  t.after(() => (server.close(), firefox.kill() && once(firefox, "exit")));
  assert.equal((await steps).at(-1), "#101=CERTIFICATION");
});
