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

  try {
    const bytes = await (await fetch("vault/skid.stp", { credentials: "same-origin" })).arrayBuffer();
    say(`${(await inspector.load(bytes, { name: "skid.stp" })).instanceCount} instances`);
  } catch (error) {
    say(/** @type {Error} */ (error).message);
  }
})();
