// The esbuild settings that the package and the site share.
import { readFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { build, transform } from "esbuild";
import { root } from "./run.mjs";

/** Style sheets become strings, for the element to adopt. @type {import("esbuild").Plugin} */
const stylesAsText = {
  name: "styles-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

/** `./name.js?copy` is a second copy of a module, and of those that it imports. @type {import("esbuild").Plugin} */
const copies = {
  name: "copies",
  setup(bundler) {
    /** @param {import("esbuild").OnResolveArgs} asked */
    const copy = ({ path, resolveDir }) => ({
      namespace: "copy",
      path: relative(root, join(resolveDir, path.replace(/\.js(\?copy)?$/, ".ts"))),
    });
    bundler.onResolve({ filter: /\?copy$/ }, copy);
    bundler.onResolve({ filter: /^\./, namespace: "copy" }, copy);
    bundler.onLoad({ filter: /./, namespace: "copy" }, async ({ path }) => ({
      contents: await readFile(join(root, path)),
      loader: "ts",
      resolveDir: dirname(join(root, path)),
    }));
  },
};

/** @param {import("esbuild").BuildOptions} options */
export const bundle = (options) =>
  build({
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    logLevel: "warning",
    loader: { ".stp": "text" },
    plugins: [stylesAsText, copies],
    ...options,
  });
