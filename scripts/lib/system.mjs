// Programs that come from the operating system's packages.
import { existsSync } from "node:fs";
import { onPath, run, stop } from "./run.mjs";

export const isRoot = process.getuid?.() === 0;

/** Installs Debian packages, or says how to where this user may not.
 * @param {string[]} packages @param {string} purpose @param {string} elsewhere */
export function installDebianPackages(packages, purpose, elsewhere) {
  if (!onPath("apt-get")) stop(`${purpose} is missing. ${elsewhere}`);
  if (!isRoot)
    stop(`${purpose} is missing. Install it with:\n  sudo apt-get install ${packages.join(" ")}\n${elsewhere}`);
  console.log(`Installing ${purpose} (apt-get install ${packages.join(" ")})…`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["install", "-qq", "-y", "--no-install-recommends", ...packages], { env });
}

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export const findChromium = () =>
  process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome") ?? [MAC_CHROME].find(existsSync);
export const findDriver = () => process.env.CHROMEDRIVER ?? onPath("chromedriver");
export const findFirefox = () => process.env.FIREFOX ?? onPath("firefox-esr", "firefox");

export function ensureChromium() {
  if (findChromium() && findDriver()) return;
  installDebianPackages(
    ["chromium", "chromium-driver"],
    "Chromium with its driver",
    "Or set CHROMIUM and CHROMEDRIVER to their paths.",
  );
}

/** Firefox serves one test, which says that it skipped where there is none. */
export function ensureFirefoxIfPossible() {
  if (!findFirefox() && isRoot && onPath("apt-get")) installDebianPackages(["firefox-esr"], "Firefox", "");
}

/** Keeps Chromium from calling home, which fails slowly on a closed network. */
export const QUIET_CHROMIUM = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];
