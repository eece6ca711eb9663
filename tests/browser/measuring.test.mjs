// Measuring, comparing, stock from STL and re-clamping, against arithmetic.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { assertNear, pageTests } from "./page.mjs";

const test = pageTests();

/** A cube's corner of 10 mm as the stock, and a re-clamping, as version 3 of a record has them. It is never edited. */
const RECORD_3 = await readFile(new URL("formats/work-3-model.talas.json", import.meta.url), "utf8");

/** On a block of 60 × 40 × 10: a step along the front, and a bore of Ø20 × 6 in the middle. */
const block = (depth, rest = "") => `(T1 D=10. FLAT END MILL)
G21
T1 M6
S3000 M3
G0 X-10. Y0. Z2.
Z${(-depth).toFixed(2)}
G1 X70. F800.
G0 Z2.
X30. Y20.
G1 Z-6.
X35.
G3 I-5.
G0 Z20.
${rest}M30
`;
const STEP = 60 * 5 * 2;
const BORE = Math.PI * 100 * 6;

async function openBlock(talas, text) {
  const [stock, files] = [{ from: [0, 0, -10], to: [60, 40, 0] }, [{ name: "block.nc", text }]];
  const programs = [{ version: 1, id: "block", revision: 1, changed: 0, files, stock, cell: 0.25, tools: [] }];
  await talas.choose({ "work.talas.json": JSON.stringify({ format: "talas-work", version: 1, programs }) }, "#import");
  await talas.shows(".programs", "block.nc");
  await talas.settled();
}

const shaft = (diameter) => `G18 G21 G99
T0101
G97 S800 M3
G0 X${diameter.toFixed(2)} Z2.
G1 Z-20. F0.2
X32.
G0 X60. Z20.
M30
`;

async function size(talas, finding, name) {
  return (await talas.text(`[data-finding="${finding}"] [data-size=${name}] dd`)).replace("Ø", "");
}

async function type(talas, point) {
  for (const [axis, value] of Object.entries(point)) {
    await talas.page.locator(".typed").getByRole("textbox", { name: axis }).fill(String(value));
  }
  await talas.page.keyboard.press("Enter");
}

async function measure(talas) {
  await talas.press("Measure");
  await talas.settled();
}

test("a milled part is measured by a click, by typed points and in a section, and compared", async (talas) => {
  await openBlock(talas, block(2.1));
  await measure(talas);
  const canvas = talas.page.locator("canvas");
  await talas.press("Top");
  await talas.picture();
  await canvas.click();
  assert.equal(await size(talas, "A", "depth"), "6.000");
  await talas.press("Clear");

  await type(talas, { X: 39.5, Y: 20, Z: -3 });
  assertNear(Number(await size(talas, "A", "diameter")), 20, 0.01);
  await type(talas, { X: -1, Y: 30, Z: -5 });
  assertNear(Number(await size(talas, "A–B", "square")), 30, 0.002);

  const whole = await talas.picture();
  await talas.press("Z");
  await talas.fill("Where the section lies", -8);
  assert.notDeepEqual(await talas.picture(), whole);
  await canvas.click();
  await talas.shows("[data-finding=A]", /Point.*Z-8\.000/);
  await talas.press("None");

  await talas.press("Compare");
  await talas.choose({ "right.nc": block(2) }, "#target-file");
  await talas.shows(".measure .verdict", "1 gouge, 0 leftovers");
  await talas.shows(".flaws li", /Gouge0\.100.*Z-2\.100/);
  const mapped = await talas.picture();
  await talas.fill("Tolerance ±", 0.15);
  await talas.shows(".measure .verdict", "within the tolerance");
  assert.notDeepEqual(await talas.picture(), mapped);
  await talas.fill("Tolerance ±", 0.01);
  await talas.shows(".measure .fault", "cannot be judged to 0.01 mm");
});

test("a turned part gives its diameter, and is compared with another program and with an STL", async (talas) => {
  await talas.open({ "right.nc": shaft(24) });
  const { content } = await talas.download("Part as shown (STL)");
  await talas.open({ "large.nc": shaft(24.4) });
  await measure(talas);
  await type(talas, { X: 25, Z: -10 });
  assert.equal(await size(talas, "A", "diameter"), "24.400");
  await talas.press("Compare");
  await talas.page.locator("#target-program").selectOption("right.nc");
  await talas.shows(".flaws li", /Leftover0\.200X24\.400/);
  await talas.press("Change");
  await talas.choose({ "bar.stl": content }, "#target-file");
  await talas.shows(".flaws li", /Gouge/);
});

test("the part is turned over at a stop, and its STL becomes another job's stock", async (talas) => {
  await openBlock(talas, block(2, "M0\nM3\nG0 X-10. Y0.\nZ-2.\nG1 X70.\nG0 Z20.\n"));
  await talas.press("Instant");
  await talas.runTo("stopped");
  await talas.page.getByRole("combobox", { name: "Stop 1: the part" }).selectOption("Is turned over, front to back");
  await talas.settled();
  await talas.runTo("finished");
  const volume = 24_000 - 2 * STEP - BORE;
  assertNear(await talas.volume(), volume, 5);
  assert.deepEqual((await talas.exported())[0].reclamps, [{ stop: 1, turn: [180, 0, 0], shift: [0, 0, 0] }]);

  const { content } = await talas.download("Part as shown (STL)");
  await talas.open({ "next.nc": "G21 G0 Z50.\nM30\n" });
  await talas.press("Set-up");
  await talas.choose({ "part.stl": content.subarray(0, 5000) }, "#stock-file");
  await talas.shows(".notice", "cut short at triangle 99");
  await talas.choose({ "part.stl": content }, "#stock-file");
  await talas.shows(".placing", "60 × 40 × 10 mm");
  await talas.until({ saved: "saved" });
  await talas.reload();
  assertNear(await talas.volume(), volume, 5);

  await talas.choose({ "work.talas.json": RECORD_3 }, "#import");
  await talas.shows(".programs", "corner.nc");
  await talas.settled();
  assertNear(await talas.volume(), 1000 / 6, 1);
});
