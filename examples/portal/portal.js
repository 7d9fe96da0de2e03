// A portal without modules. It fetches the file with its own authentication, and hands the bytes to the frame.
(async () => {
  /** @type {typeof import("../../www/frame/host.js")} */
  const { connect } = Reflect.get(window, "StepInspectorFrame");
  const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
  const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
  const say = (/** @type {string} */ text) => document.querySelector("output")?.replaceChildren(text);

  const settings = await (await fetch("settings.json")).json();
  frame.src = `${settings.inspector}?embed`;
  const inspector = connect(frame, { timeout: settings.timeout });
  inspector.on("select", (selection) => say(selection ? `selected ${selection.label}` : "nothing is selected"));

  form.addEventListener("change", () => inspector.setTheme(form.dark.checked ? "dark" : "light"));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await inspector.show("products");
    if (!(await inspector.selectProduct(form.key.value))) say("there is no such part");
  });

  /** A file's text decides `path`, so nothing but a plain path inside the vault is fetched. @param {string} path */
  async function fromVault(path) {
    if (!/^([\w-]+\/)*[\w-]+\.stp$/.test(path)) return null;
    const response = await fetch(`vault/${path}`, { credentials: "same-origin" });
    if (response.status === 404) return null;
    if (!response.ok) throw new Error(`The vault answered ${response.status}.`);
    return response.arrayBuffer();
  }

  /** @param {string} name */
  async function open(name) {
    try {
      await inspector.supply((_, { path }) => fromVault(path));
      await inspector.load((await fromVault(name)) ?? new Blob(), { name });
    } catch (error) {
      say(/** @type {Error} */ (error).message);
    }
  }

  inspector.on("load", ({ summary, files }) =>
    say(files ? `${files.length} files` : `${summary.instanceCount} instances`),
  );
  form.assembly.addEventListener("click", () => open("fixture.stp"));
  await open("skid.stp");
})();
