// From a shape or a DXF drawing to a program, and on to the cut.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { assertNear, pageTests } from "./page.mjs";

const test = pageTests();

/** As version 3 wrote it. It must open for ever, so it is never edited. */
const WORK_3 = new URL("formats/work-3-drawings.talas.json", import.meta.url);

const entity = (kind, layer, groups) => ["0", kind, "8", layer, ...Object.entries(groups).flat()];
const line = (x, y, toX, toY, layer = "Part") => entity("LINE", layer, { 10: x, 20: y, 11: toX, 21: toY });

/** 80 by 50 with a Ø20 hole that is drawn twice, a gap of 0.4 in the left side, a bend line and a text. */
const PLATE = [
  ["0", "SECTION", "2", "ENTITIES"],
  [line(0, 0, 80, 0), line(80, 0, 80, 50), line(80, 50, 0, 50), line(0, 50, 0, 25.4), line(0, 25, 0, 0)],
  [1, 2].map(() => entity("CIRCLE", "Holes", { 10: 30, 20: 25, 40: 10 })),
  line(60, 5, 60, 45, "<b>Bend)"),
  entity("TEXT", "Part", { 1: "S235", 10: 5, 20: 5, 40: 3 }),
  ["0", "ENDSEC", "0", "EOF", ""],
].flat(2).join("\n");

async function planned(talas) {
  await talas.until({});
  await talas.page.locator(".cam[data-plan=ready]").waitFor();
}

async function type(talas, name, value) {
  const field = talas.page.getByRole("textbox", { name, exact: true });
  await field.fill(String(value));
  await field.press("Enter");
  await planned(talas);
}

const fact = (talas, name) => talas.text(`.cam [data-fact=${name}] dd`);

async function make(talas) {
  await talas.press("Make the program");
  await talas.until({ view: "run" });
  await talas.settled();
}

test("a shape becomes a program, and the laser cuts the part", async (talas) => {
  await talas.press("Drawing");
  await talas.press("Plate");
  await type(talas, "Width", 30);
  await talas.shows(".findings .alarm", "Distance from the edges");
  assert.ok(await talas.button("Make the program").isDisabled());
  for (const [name, value] of [["Distance from the edges", 10], ["Corner radius", 5], ["Height", 40], ["Width", 60]]) {
    await type(talas, name, value);
  }
  assert.equal(await talas.page.locator(".dimensions.chosen text").textContent(), "60");
  assert.deepEqual([await fact(talas, "size"), await fact(talas, "cuts")], ["60 × 40 mm", "5"]);
  await type(talas, "Kerf", "0,5");
  await talas.page.getByRole("button", { name: "Use the machine's" }).click();

  await make(talas);
  assert.equal(await talas.text(".programs .clipped"), "Plate.nc");
  await talas.shows(".panel", "Pulser3 laser");
  await talas.finishInstantly();
  // With no offset for the kerf, it would be 120 less.
  const [corners, holes, thickness] = [(4 - Math.PI) * 5 ** 2, 4 * Math.PI * 5 ** 2, 3];
  assertNear(await talas.volume(), (60 * 40 - corners - holes) * thickness, 15);
});

test("a drawing shows its gap, is mended and kept, and a broken one tells its line", async (talas) => {
  await talas.choose({ "plate.dxf": PLATE });
  await talas.shows(".findings .warning", "gap of 0.4 mm");
  await talas.shows(".findings", "drawn twice");
  await talas.shows(".skipped", "1 × TEXT");
  await talas.page.locator(".findings .warning").first().click();
  const [ring, plot] = await Promise.all([".flaw.chosen circle", ".plot"].map((own) => talas.page.locator(own).boundingBox()));
  assertNear([ring.x + ring.width / 2, ring.y + ring.height / 2], [plot.x + plot.width / 2, plot.y + plot.height / 2], 2);

  await talas.page.getByRole("button", { name: "Join up to" }).click();
  await talas.page.getByLabel("What is done with layer <b>Bend)").selectOption("Off");
  await talas.page.getByRole("combobox", { name: "Machine" }).selectOption("Fanuc mill");
  await type(talas, "Copies along X", 2);
  assert.deepEqual([await fact(talas, "parts"), await fact(talas, "cuts")], ["2", "4"]);

  const lines = PLATE.split("\n");
  await talas.choose({ "broken.dxf": lines.with(lines.indexOf("25.4"), "2S.4").join("\n") });
  await talas.shows(".findings .alarm", new RegExp(`Line ${lines.indexOf("25.4") + 1} .*2S\\.4`));

  await talas.until({ saved: "saved" });
  await talas.reload();
  await talas.press("Drawing");
  await talas.press("Other part");
  await talas.page.locator(".kept .menu-item", { hasText: "plate.dxf" }).click();
  await planned(talas);
  assert.equal(await fact(talas, "cuts"), "4");
  await make(talas);
  await talas.shows(".panel", "Fanuc mill");
  await talas.finishInstantly();
  const { version, drawings } = JSON.parse((await talas.download("Export as one file")).content);
  assert.deepEqual([version, atob(drawings.find(({ name }) => name === "plate.dxf").file)], [3, PLATE]);
});

test("scripts come with an export, show their faults at the line, and go back to the original", async (talas) => {
  const script = talas.page.locator(".cam-script .cm-content");
  await talas.choose({ "work.talas.json": await readFile(WORK_3) }, "#import");
  await talas.press("Drawing");
  await talas.shows("[data-fact=size]", "44 × 44 mm");
  await talas.press("Program");
  await talas.shows(".cam-stage .cm-content", "(OUR OWN POST)");

  await talas.press("Edit the post");
  await talas.press("Use the original");
  await talas.shows(".cam-stage .cm-content", "(MACHINE pulser3-plasma)");
  await script.press("Control+Home");
  await talas.page.keyboard.insertText("\nloop { }\n");
  await talas.shows(".findings .alarm", /Post, line 2:.*too long/);
  await talas.shows(".cam-script h2", "Pulser3 plasma (my copy)");
  await talas.page.locator(".cam-script .cm-lint-marker-error").waitFor();
  await script.press("Control+z");
  await talas.shows(".findings", "No gaps");
  const [download] = await Promise.all([talas.page.waitForEvent("download"), talas.press("Download the script")]);
  assert.equal(await readFile(await download.path(), "utf8"), await readFile(new URL("../../static/posts/pulser3-plasma.rhai", import.meta.url), "utf8"));

  await talas.press("Done");
  await talas.press("Other part");
  await talas.page.locator(".kept .menu-item", { hasText: "disc.dxf" }).click();
  await talas.shows("[data-fact=size]", "50.8 × 50.8 mm");
});
