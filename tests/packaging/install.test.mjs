// The package as its users get it: installed into small projects outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as vite from "vite";
import webpack from "webpack";
import { launch, watchedPage } from "../../scripts/lib/browser.mjs";
import { POLICY, serve } from "../../scripts/lib/static-server.mjs";
import { root, sample, scratchFolder } from "../support.mjs";

// Without Rust on the path, and without the settings of the npm that started the tests.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes(".cargo") && !folder.startsWith(root))
  .join(delimiter);
const env = { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"))), PATH };
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const tool = (name) => join(root, "node_modules/.bin", name);

/** The sources as git would have them, so that packing builds them anew, away from the other tests. */
const sources = scratchFolder();
for (const name of run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n")) {
  if (existsSync(join(root, name))) cpSync(join(root, name), join(sources, name));
}
run(sources, "git", "init", "--quiet");
run(sources, "git", "add", ".");
run(
  sources,
  "git",
  "-c",
  "user.name=test",
  "-c",
  "user.email=test@example.invalid",
  "-c",
  "commit.gpgsign=false",
  "commit",
  "--quiet",
  "--message=all",
);
run(sources, "npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline");
run(sources, "npm", "pack");
const tarball = join(
  sources,
  readdirSync(sources).find((name) => name.endsWith(".tgz")),
);

function project(files, from = tarball) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({
    "package.json": '{ "type": "module", "private": true }',
    "public/skid.stp": sample(),
    ...files,
  })) {
    mkdirSync(join(folder, name, ".."), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", from);
  return folder;
}

const NODE = `import { createReadStream } from "node:fs";
import { open } from "step-inspector";
import { toGlb } from "step-inspector/gltf";
const file = await open(createReadStream("public/skid.stp"));
if (toGlb(await file.shape()).length > 100000) console.log((await file.assignments({ kind: "alias" }))[0].value);`;

const BROWSER = `import { open } from "step-inspector";
import "step-inspector/element";
fetch("skid.stp").then(open)
  .then((file) => Promise.all([file.assignments({ kind: "alias" }), file.measure()]))
  .then(([[alias], { rounded }]) => (document.title = alias.value + " " + rounded.size));`;

const pageWith = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><step-inspector src="skid.stp" views="states products"></step-inspector>${script}`;

const browser = await launch();
after(() => browser.close());

async function works(address) {
  const { page, errors, close } = await watchedPage(browser);
  await page.goto(address);
  await page.getByText("under repair").last().waitFor();
  await page.waitForFunction(() => document.title === "88-2041 1140,660,826");
  // Those that meshed have been ended, but take a moment to go.
  while (page.workers().length > 2) await page.waitForTimeout(50);
  assert.equal(page.workers().length, 2);
  await page.getByRole("tab", { name: "Products" }).click();
  await page.locator(".picture[aria-busy=false]").waitFor();
  await page.getByRole("application", { name: "3D model" }).press("Enter");
  await page.getByRole("group", { name: "Selection" }).getByRole("heading").waitFor();
  assert.deepEqual(errors, []);
  await close();
}

async function worksFrom(folder, routes) {
  const server = await serve({ folders: { "/app/": folder }, routes, headers: { "content-security-policy": POLICY } });
  await works(`${server.origin}/app/`).finally(server.close);
}

test("publint and Are the Types Wrong pass", () => {
  assert.match(run(root, tool("publint"), "run", "--strict", tarball), /All good/);
  assert.match(
    run(
      root,
      tool("attw"),
      tarball,
      "--profile",
      "esm-only",
      "--exclude-entrypoints",
      "core.wasm",
      "mesh.wasm",
      "worker.js",
    ),
    /No problems found|\(ignoring resolutions/,
  );
});

test("the tarball holds no path of the machine that built it", () => {
  for (const name of ["core.wasm", "mesh.wasm"])
    assert.doesNotMatch(
      readFileSync(join(sources, "pkg/dist/web", name), "latin1"),
      /\/(root|home|work|Users)\/|\.cargo|index\.crates/,
    );
});

test("Node: the library, the command and the types", () => {
  const typed = `import { open, type Assignment } from "step-inspector";
    import "step-inspector/element";
    import { connect } from "step-inspector/frame";
    const [alias] = await (await open(new Blob([]))).assignments({ kind: "alias" });
    export const scopes: string[] = alias.scopes.map((scope) => scope.label);
    // @ts-expect-error: only a date has a precision
    alias.precision;
    export const precision = (it: Assignment) => (it.kind === "date" ? it.precision : null);
    document.querySelector("step-inspector")?.addEventListener("select", ({ detail }) => detail?.label.length);
    connect(document.createElement("iframe")).on("load", ({ summary }) => summary.instanceCount.toFixed());`;
  const folder = project({ "main.js": NODE, "typed.ts": typed });
  assert.equal(run(folder, process.execPath, "main.js"), "88-2041\n");
  assert.match(run(folder, "npx", "--no", "step-inspector", "check", "public"), /0 errors/);
  assert.equal(
    run(folder, tool("tsc"), "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts"),
    "",
  );
});

test("Node, installed from a git URL", () => {
  assert.equal(
    run(project({ "main.js": NODE }, `git+${pathToFileURL(sources)}`), process.execPath, "main.js"),
    "88-2041\n",
  );
});

test("Vite, in its dev server and built", async () => {
  const folder = project({
    "main.js": BROWSER,
    "index.html": pageWith('<script type="module" src="/main.js"></script>'),
  });
  const settings = { root: folder, configFile: false, logLevel: "error" };
  const dev = await (await vite.createServer({ ...settings, server: { host: "127.0.0.1" } })).listen();
  await works(dev.resolvedUrls.local[0]).finally(() => dev.close());
  await vite.build({ ...settings, base: "./" });
  await worksFrom(join(folder, "dist"));
});

test("webpack", async () => {
  const folder = project({ "src/index.js": BROWSER });
  const stats = await new Promise((resolve, reject) =>
    webpack({ context: folder, mode: "production", output: { path: join(folder, "dist") } }, (error, done) =>
      error ? reject(error) : resolve(done),
    ),
  );
  assert.deepEqual(stats.toJson().errors, []);
  await worksFrom(join(folder, "dist"), {
    "/app/index.html": pageWith('<script src="main.js"></script>'),
    "/app/skid.stp": sample(),
  });
});

test("a plain module script", async () => {
  const web = "./node_modules/step-inspector/pkg/dist/web";
  const script = BROWSER.replace('"step-inspector"', `"${web}/index.js"`).replace(
    '"step-inspector/element"',
    `"${web}/element.js"`,
  );
  await worksFrom(
    project({
      "index.html": pageWith('<script type="module" src="main.js"></script>'),
      "main.js": script,
      "skid.stp": sample(),
    }),
  );
});
