// Builds pkg/dist/ from the TypeScript and the committed pkg/wasm/. It needs no Rust.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { bundle } from "./lib/bundle.mjs";
import { isMain, root, runTool } from "./lib/run.mjs";

const dist = join(root, "pkg", "dist");

/** web/ is flat, so that every script finds core.wasm, mesh.wasm and worker.js beside itself. It is also the static site. */
export async function buildScripts() {
  rmSync(dist, { recursive: true, force: true });
  const [web, node] = [join(dist, "web"), join(dist, "node")];
  await Promise.all([
    bundle({
      outdir: web,
      splitting: true,
      entryPoints: { index: "pkg/src/index.ts", element: "www/element/index.ts", page: "www/page/hosted.ts" },
    }),
    bundle({ outdir: web, entryPoints: { frame: "www/frame/host.ts", gltf: "pkg/src/gltf.ts" } }),
    bundle({
      outdir: web,
      format: "iife",
      target: "es2019",
      globalName: "StepInspectorFrame",
      entryPoints: { "frame.classic": "www/frame/host.ts" },
    }),
    bundle({ outdir: web, format: "iife", entryPoints: { worker: "pkg/src/worker.ts" } }),
    // Lit's build for Node does not touch the DOM when it is imported.
    bundle({
      outdir: node,
      platform: "node",
      minify: false,
      splitting: true,
      entryPoints: {
        index: "pkg/src/node.ts",
        cli: "pkg/src/cli/main.ts",
        "job-thread": "pkg/src/cli/jobs/thread.ts",
        "mesh-thread": "pkg/src/shape/thread.ts",
      },
    }),
    bundle({
      outdir: node,
      platform: "node",
      splitting: true,
      entryPoints: { element: "www/element/index.ts" },
      chunkNames: "element-[hash]",
    }),
  ]);
  for (const name of ["core.wasm", "mesh.wasm"]) cpSync(join(root, "pkg/wasm", name), join(web, name));
  for (const name of ["index.html", "page.css"]) cpSync(join(root, "www/page", name), join(web, name));
  chmodSync(join(node, "cli.js"), 0o755);
}

/** Keeps only the declarations that the entries reach, and makes them reach each other by path. */
function buildTypes() {
  const types = join(dist, "types");
  runTool("typescript", "tsc", ["--project", "tsconfig.types.json"]);
  cpSync(join(root, "pkg/wasm/results.d.ts"), join(types, "pkg/wasm/results.d.ts"));
  const reached = new Set(
    ["pkg/src/index.d.ts", "pkg/src/gltf.d.ts", "www/element/index.d.ts", "www/frame/host.d.ts"].map((name) =>
      join(types, name),
    ),
  );
  for (const path of reached) {
    const api = `./${relative(dirname(path), join(types, "pkg/src/index.js")).replaceAll("\\", "/")}`;
    const text = readFileSync(path, "utf8")
      .replaceAll('from "step-inspector"', `from "${api}"`)
      .replace(/^import ".*";\n/gm, "");
    writeFileSync(path, text);
    for (const [, name] of text.matchAll(/from "(\..*)\.js"/g)) reached.add(join(dirname(path), `${name}.d.ts`));
  }
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && !reached.has(join(types, name))) rmSync(join(types, name));
  }
}

export async function buildPackage() {
  await buildScripts();
  buildTypes();
}

if (isMain(import.meta.url)) await buildPackage();
