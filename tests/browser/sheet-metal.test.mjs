// A sheet under a laser: what drops out of it, on the timeline and in a run.

import assert from "node:assert/strict";
import { assertNear, pageTests } from "./page.mjs";

const test = pageTests();

const HOLE = "G0 X30. Y20.\nG70\nG70.2\nG1 X38.\nG3 I-8.\nG71\n";
const OUTLINE = "G0 X-3. Y0\nG70\nG70.2\nG1 X60.\nY40.\nX0\nY0\nG71\n";
const KERF = 0.25;

/** The share of the 3D view that has the brass tone of a part which is cut free. */
async function partsInSight(talas) {
  return talas.page.evaluate(async (png) => {
    const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const paper = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    paper.drawImage(picture, 0, 0);
    const { data } = paper.getImageData(0, 0, picture.width, picture.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += Number(data[at + 1] > 150 && data[at + 1] - data[at + 2] > 45);
    return (4 * count) / data.length;
  }, [...(await talas.picture())]);
}

test("a laser cuts a part out of a warped sheet, and a hole that comes too late is warned of", async (talas) => {
  await talas.open({ "plate.nc": `G21 G90\n${HOLE}${OUTLINE}M30\n` });
  await talas.press("Set-up");
  await talas.fill("Thickness (mm)", 5);
  await talas.fill("Warp (mm)", 2);
  await talas.press("Run");
  assert.match(await talas.page.locator(".facts").innerText(), /Parts\s+1\s+Sheet\s+85.0 × 60.0 × 5.0 mm/);
  assert.equal(await talas.page.getByRole("button", { name: "Measure" }).count(), 0);
  assert.ok((await partsInSight(talas)) < 0.002);

  await talas.finishInstantly();
  assert.ok((await partsInSight(talas)) > 0.03);
  assertNear([await talas.volume()], [5 * ((60 - KERF) * (40 - KERF) - Math.PI * (8 + KERF / 2) ** 2)], 1);

  await talas.open({ "late.nc": `G21 G90\n${OUTLINE}${HOLE}M30\n` });
  assert.match(await talas.page.locator(".problem.warning").innerText(), /already dropped/);
});
