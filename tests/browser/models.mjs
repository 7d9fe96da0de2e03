// Small shapes for the tests of the 3D view, and ways to look at what it draws.
import { Solids } from "../../bench/solids.mjs";
import { home, pick, visit } from "./harness.mjs";

export const idOf = (reference) => Number(reference.slice(1));

/** Three pins in a row on a plate. From the front, the middle pin is in the middle of the picture. */
export function pinsOnPlate() {
  const solids = new Solids();
  const [pinBody, plateBody] = [solids.disc(5, 30), solids.disc(25, 4)];
  const [pin, plate] = [solids.product("Pin", [pinBody.solid]), solids.product("Plate", [plateBody.solid])];
  const frames = [-15, 0, 15].map((x) => solids.frame([x, 0, 4]));
  const top = solids.product("Fixture", frames);
  const uses = frames.map((frame) => solids.place(pin, top, frame));
  solids.place(plate, top, solids.origin);
  return { solids, pin, pinBody, plate, plateBody, top, uses };
}

export const drawn = (page) => page.locator(".picture[aria-busy=false]").filter({ visible: true }).waitFor();

export async function openModel(t, text, hash = "view=products", options = {}) {
  const watched = await visit(t, home, options);
  await pick(watched.page, "model.stp", text);
  await watched.page.getByRole("tablist").waitFor();
  await watched.page.evaluate((place) => (location.hash = place), hash);
  await watched.page.locator(`#tab-${/view=(\w+)/.exec(hash)[1]}[aria-selected=true]`).waitFor();
  return watched;
}

/** The colours across the canvas at a share of its height. */
async function rowOfPixels(page, share) {
  const png = await page.locator("canvas").screenshot();
  return page.evaluate(
    async ([bytes, height]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(4, Math.round(image.height * height), image.width - 8, 1);
      return Array.from({ length: data.length / 4 }, (_, at) => Array.from(data.subarray(4 * at, 4 * at + 3)));
    },
    [[...png], share],
  );
}

/** What stands across the middle of the picture, from left to right: "lit", "red" or "plain" for each thing. */
export const across = (page) => async () => {
  const row = await rowOfPixels(page, 0.5);
  const isGround = (pixel) => pixel.every((value, at) => Math.abs(value - row[0][at]) < 4);
  const things = [[]];
  for (const pixel of row) {
    if (isGround(pixel)) things.push([]);
    else things.at(-1).push(pixel);
  }
  return things
    .filter((pixels) => pixels.length > 12)
    .map((pixels) => pixels[pixels.length >> 1])
    .map(([red, , blue]) => (blue - red > 60 ? "lit" : red - blue > 60 ? "red" : "plain"));
};

export async function clickMiddle(page) {
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.locator("canvas").click({ position: { x: width / 2, y: height / 2 } });
}
