// Crashes in the page: listed, shown, met in the run, mended, and made by hand.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { assertNear, pageTests } from "./page.mjs";

const test = pageTests();

/** Line 8 lacks its G01. */
const SLOT = "(T1 D=10 flat end mill)\nG21\nT1 M6\nS1000 M3\nG0 X20. Y30. Z5.\nG1 Z-3. F2000.\nX70.\nG0 Y10.\nG1 X20.\nG0 Z5.\nM30\n";

/** As version 3 of a record has a holding and a mount. It is never edited. */
const RECORD_3 = await readFile(new URL("formats/work-3-holding.talas.json", import.meta.url), "utf8");

const searched = (talas) => talas.until({ crashes: "ready", stock: "ready" });

test("a rapid into the stock is listed, shown, stops the run at any speed, and can be passed or mended", async (talas) => {
  await talas.open({ "slot.nc": SLOT });
  await searched(talas);
  assert.match(await talas.text(".problems h2"), /1 crash/);
  assert.match(await talas.text(".problem.crash"), /Crash 600\s+Line 8/);
  assert.equal(await talas.page.locator(".crash-marker").isVisible(), false);
  await talas.page.locator(".crash-mark").click();
  await talas.shows(".card.crash", "rapid into the stock");
  await talas.settled();
  assertNear(await talas.position(), [70, 30, -3], 0.2);
  assert.ok(await talas.page.locator(".crash-marker").isVisible());

  await talas.press("Fresh stock");
  await talas.press("100×");
  await talas.runTo("held");
  await talas.shows(".status", "Crashed");
  assertNear(await talas.position(), [70, 30, -3], 0.6);
  await talas.press("Start again");
  await talas.until({ state: "ready" });
  await talas.press("Instant");
  await talas.runTo("held");
  assertNear(await talas.position(), [70, 30, -3], 0.6);
  await talas.press("Go on anyway");
  await talas.until({ state: "finished" });
  assert.equal(await talas.page.locator(".card.crash").count(), 0);

  await talas.runTo("held");
  await talas.page.locator(".card.crash").getByRole("button", { name: "Line 8" }).click();
  await talas.page.keyboard.press("Delete");
  await talas.page.keyboard.press("Delete");
  await talas.page.keyboard.type("G1");
  await talas.shows(".problems h2", "No problems");
  await talas.runTo("finished");
});

test("the work holding and the holders are part of the set-up, and are kept", async (talas) => {
  await talas.open({ "slot.nc": SLOT.replace("G0 Y10.", "Y10.") });
  await talas.press("Set-up");
  await talas.fill("T1 Flute length", 2.5);
  await talas.shows(".problem.crash", "Crash 603");
  await talas.page.getByLabel("Held by").selectOption("Clamps");
  await talas.fill("Overlap", 30);
  await talas.shows(".problem.crash", "hits a clamp");
  const [{ version, holding, mounts }] = await talas.exported();
  assert.deepEqual([version, holding, mounts], [3, { kind: "clamps", size: 30 }, [{ number: 1, flutes: 2.5 }]]);
  await talas.choose({ "work.talas.json": RECORD_3 }, "#import");
  await talas.shows(".problem.crash", "hits the table");
  assert.deepEqual(await talas.page.locator(".problem.crash b").allInnerTexts(), ["Crash 602", "Crash 612", "Crash 603"]);
});

test("a lathe stops at its jaws, Reset leaves the tool there, and overtravel has its spot", async (talas) => {
  await talas.open({ "long.nc": "G21 T0101\nG97 S800 M3\nG0 X38. Z2.\nG1 Z-70. F0.5\nX44.\nG0 Z50.\nM30\n" });
  await talas.press("Set-up");
  await talas.fill("Length", 80);
  await talas.fill("Jaw grip", 20);
  await talas.press("Run");
  await talas.runTo("held");
  await talas.shows(".card.crash", "Crash into the chuck");
  await talas.press("Reset");
  await talas.until({ state: "ready" });
  assertNear(await talas.position(), [38, -60], 0.1);

  // Part zero is 300 mm from home.
  await talas.press("Set-up");
  await talas.set("PRM90", -3500000);
  await talas.press("Run");
  await talas.runTo("alarm");
  await talas.shows(".card.crash", "Overtravel");
  assert.match(await talas.text(".problem.crash"), /Alarm 242\s+Line 4/);
  assert.ok(await talas.page.locator(".crash-marker").isVisible());
});

test("a rapid of MDI into the stock is told of, and one onto its top is not", async (talas) => {
  await talas.mdi("G0 X0. Y0. Z0.");
  assert.equal(await talas.page.locator(".card.crash").count(), 0);
  await talas.mdi("G0 Z-3.");
  await talas.shows(".card.crash", "rapid into the stock");
  await talas.press("Fresh stock");
  await talas.page.locator(".card.crash").waitFor({ state: "detached" });
});
