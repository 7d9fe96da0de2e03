// The esbuild settings that the package and the site share.
import { readFile } from "node:fs/promises";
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
    plugins: [stylesAsText],
    ...options,
  });
