// The operator's side of a laser: its technology, its faults, and a restart from a contour.

import assert from "node:assert/strict";
import { assertNear, pageTests } from "./page.mjs";

const test = pageTests();

const cut = (part, y) => `N${part}\nG0 X10. Y${y}.\nG70\nG70.2 G1 X70.\nG71\n`;
const TWO_CUTS = `(MACHINE pulser3-laser)\n${cut(1, 10)}${cut(7, 30)}M30\n`;

test("a laser cuts by its edited table, goes out at a fault, and starts again from a chosen contour", async (talas) => {
  const gauge = (name, text) => talas.shows(`[data-gauge="${name}"] dd`, text);
  const isLit = (lit) => talas.page.locator(`[data-lit=${lit}]`).waitFor();
  await talas.open({ "cuts.nc": TWO_CUTS });
  await talas.press("Machine");
  await talas.press("Technology");
  // That is below the corner speed, so the corner's power applies all the way.
  await talas.fill("Cutting speed", 6);
  await talas.fill("Corner power", 420);
  await talas.fill("Cutting height", 26);
  await talas.shows(".refusal", "from 0 to 25");
  await talas.press("Run");
  // 120 mm at 6 mm/min, and two pierces.
  await talas.shows(".total", /^20:0\d$/);

  await talas.press("Cycle start");
  await gauge("head.power", /^42060% · 1000 Hz$/);
  await gauge("head.contour", /^1part 1$/);
  await isLit(true);
  await talas.press("Tests");
  await talas.press("Source not ready");
  await talas.shows(".status-detail", "Alarm 850");
  await isLit(false);
  await talas.press("Source not ready");
  await talas.press("Reset");

  await talas.press("Restart");
  await talas.page.locator(".cm-line", { hasText: "Y30." }).click();
  await talas.page.waitForFunction(() => document.querySelector(".asking input").value === "2");
  await talas.press("Start from this contour");
  await talas.until({ state: "approach" });
  assert.equal(await talas.text(".way-back h2"), "The way to line 9");
  await talas.press("Cycle start");
  await gauge("head.contour", /^2part 7$/);
  await gauge("head", "Cutting");
  assert.equal((await talas.position())[1], 30);
});

test("a test cut leaves the sheet whole, and the next run cuts it", async (talas) => {
  await talas.open({ "cuts.nc": TWO_CUTS });
  const whole = await talas.volume();
  await talas.press("Switches");
  await talas.press("Test cut");
  await talas.finishInstantly();
  assert.equal(await talas.volume(), whole);
  await talas.press("Test cut");
  await talas.finishInstantly();
  // Two kerfs of 60 by 0.25 in 3 mm of sheet, and a little more where they are pierced.
  assertNear(whole - (await talas.volume()), 91, 1);
});
