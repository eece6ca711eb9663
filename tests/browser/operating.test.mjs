// The machine by hand: powering on, homing, jogging, the handwheel, MDI, and the switches.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { assertNear, pageTests } from "./page.mjs";
import { BLOCK, BLOCK_VOLUME, SLOT, SLOT_VOLUME, program } from "./programs.mjs";

const test = pageTests();

const removed = async (talas) => BLOCK_VOLUME - (await talas.volume());
const handwheel = (talas) => talas.page.getByRole("slider", { name: "Handwheel" });

async function openSlot(talas, files = { "slot.nc": SLOT }) {
  await talas.open(files);
  await talas.setStock(...BLOCK);
}

test("a student powers on, homes, jogs, touches off, and runs with a tool change through O9001", async (talas) => {
  // The macro counts its calls, and the last block shows the count.
  await openSlot(talas, {
    "slot.nc": `(Pulser3)\n${SLOT.replace("M30", "Y#100\nM30")}`,
    "O9001.cnc": program("G53 G0 Z0.", "M6 T#8022", "#100 = #100 + 10000", "M99"),
  });
  await talas.flip("Realistic start-up");
  await talas.shows(".status-detail", "Alarm 500");
  await talas.shows(".advice", "The E-stop is in");
  await talas.press("E-stop");
  await talas.shows(".advice", "Press Reset");
  await talas.press("Reset");
  await talas.shows(".advice", "Choose HOME");
  await talas.runTo("alarm");
  await talas.shows(".status-detail", "homed");
  await talas.press("Reset");

  await talas.press("HOME");
  await talas.press("Home Z");
  await talas.shows("[data-home=homed]", "Z");
  assert.deepEqual(await talas.page.locator("[data-home=unhomed]").allInnerTexts(), ["X", "Y"]);
  await talas.press("Home all axes");
  await talas.shows(".advice", "All axes are homed");
  await talas.standsAt([0, 0, 200]);

  await talas.press("JOG");
  await talas.hold("X+", () => talas.passes(5));
  const [x] = await talas.position();
  await talas.press("MPG");
  await talas.press("Z");
  await talas.press("1");
  for (let z = 190; z >= 10; z -= 10) {
    await handwheel(talas).press("PageDown");
    await talas.standsAt([x, 0, z]);
  }
  for (let z = 9; z >= 1; z--) {
    await talas.press("One step down");
    await talas.standsAt([x, 0, z]);
  }

  // The student calls this Z0, although the top of the block is 1 mm lower.
  await talas.press("Machine");
  await talas.page.getByRole("group", { name: "Axis to touch off" }).getByRole("button", { name: "Z" }).click();
  await talas.fill("This point is Z", 0);
  await talas.standsAt([x, 0, 0]);

  await talas.press("Run");
  await talas.press("AUTO");
  await talas.runTo("finished");
  await talas.settled();
  assert.deepEqual(await talas.position(), [80, 1, 30]);
  assert.equal(await talas.text("[data-gauge=tool] b"), "T1");
  assertNear(await removed(talas), (SLOT_VOLUME * 3) / 4, SLOT_VOLUME / 100);
});

test("a jog stops at the soft limit, and once it is jogged back and reset the program runs", async (talas) => {
  await talas.open({ "left.nc": program("G0 X-20. Y0. Z9.", "M30") });
  await talas.press("Set-up");
  await talas.set("PRM80", 50_000);
  await talas.press("Run");
  await talas.press("JOG");
  await talas.hold("X+", () => talas.shows(".status-detail", "Alarm 230"));
  assert.notEqual(await talas.text(".status-detail .remedy"), "");
  assert.deepEqual(await talas.position(), [5, 0, 200]);

  await talas.press("Reset");
  await talas.until({ state: "alarm" });
  await talas.hold("X−", () => talas.passes(4, 0, -1));
  await talas.press("Reset");
  await talas.until({ state: "ready" });
  await talas.press("AUTO");
  await talas.finishInstantly();
  assert.deepEqual(await talas.position(), [-20, 0, 9]);
});

test("a held key lets go when the focus, the tab or the pointer is lost, or the page hangs", async (talas) => {
  const { page } = talas;
  await talas.press("JOG");
  const losses = [
    () => window.dispatchEvent(new Event("blur")),
    () => document.dispatchEvent(new Event("visibilitychange")),
    () => document.activeElement.dispatchEvent(new PointerEvent("pointercancel", { bubbles: true })),
  ];
  for (const lose of losses) {
    await talas.hold("X+", async () => {
      await talas.shows("[data-gauge=feed] b", "1000");
      await page.evaluate(lose);
      await talas.stands();
      assert.equal(await page.locator(".held.down").count(), 0);
    });
  }

  await talas.button("Y−").focus();
  await page.keyboard.down("PageDown");
  await talas.passes(199, 2, -1);
  await page.locator("canvas").focus();
  await talas.stands();
  await page.keyboard.up("PageDown");

  // A page whose timers have stopped renews nothing, and says nothing either.
  await page.evaluate(() => (window.setInterval = () => 0));
  const [, y] = await talas.position();
  await talas.hold("Y+", async () => {
    await talas.passes(y, 1);
    await talas.stands();
    assert.equal(await page.locator(".held.down").count(), 1);
  });
});

test("the handwheel turns by dragging and scrolling, and can drive a program", async (talas) => {
  const { mouse } = talas.page;
  await talas.open({ "feed.nc": program("S900 M3", "G1 X100. F600.", "M30") });
  await talas.press("MPG");
  const { x, y, width } = await handwheel(talas).boundingBox();
  await mouse.move(x + width / 2, y + 6);
  await mouse.down();
  // A quarter turn is 25 clicks of 0.1 mm.
  await mouse.move(x + width - 6, y + width / 2, { steps: 5 });
  await mouse.up();
  await talas.standsAt([2.5, 0, 200]);
  await mouse.wheel(0, 100);
  await talas.standsAt([2.4, 0, 200]);

  await talas.press("AUTO");
  await talas.flip("Run by handwheel");
  await talas.press("Cycle start");
  await talas.shows(".advice", "Turn the handwheel");
  assert.deepEqual(await talas.position(), [2.4, 0, 200]);
  await handwheel(talas).press("PageUp");
  await talas.passes(2.4);
  await talas.stands();
  assert.ok((await talas.position())[0] < 50);
});

test("MDI and steps cut the stock, which keeps their cuts through the first run", async (talas) => {
  await openSlot(talas);
  await talas.mdi("T1 M6\nS900 M3\nG0 X90. Y8. Z2.");
  await talas.mdi("G1 Z-2. F600.");
  await talas.press("MPG");
  assert.equal(await talas.button("Spindle clockwise").getAttribute("aria-pressed"), "true");
  for (const key of ["Z", "1", "One step down"]) await talas.press(key);
  await talas.standsAt([90, 8, -3]);
  await talas.mdi("G0 Z20.");
  const hole = Math.PI * 25 * 3;
  assertNear(await removed(talas), hole, hole / 100);

  const box = talas.page.getByRole("textbox", { name: "Blocks to run" });
  for (const key of ["ArrowUp", "ArrowUp"]) await box.press(key);
  assert.equal(await box.inputValue(), "G1 Z-2. F600.");

  await talas.press("AUTO");
  for (const expected of [SLOT_VOLUME + hole, SLOT_VOLUME]) {
    await talas.finishInstantly();
    await talas.settled();
    assertNear(await removed(talas), expected, expected / 100);
  }
});

test("a fitted stock and its part stay on the table when G54 moves", async (talas) => {
  await talas.open({ "slot.nc": SLOT });
  const blank = await talas.volume();
  await talas.finishInstantly();
  const [part, slot] = [await talas.volume(), blank - (await talas.volume())];
  await talas.mdi("G10 L2 P1 Z-198.");
  assert.deepEqual(await talas.position(), [80, 20, 28]);
  assert.equal(await talas.volume(), part);

  await talas.press("AUTO");
  await talas.finishInstantly();
  await talas.settled();
  assertNear(blank - (await talas.volume()), slot / 2, slot / 100);
});

test("under machine lock the readout runs and nothing is cut", async (talas) => {
  await openSlot(talas);
  await talas.flip("Machine lock");
  await talas.shows(".unusual", "Machine lock");
  await talas.finishInstantly();
  assert.deepEqual(await talas.position(), [80, 20, 30]);
  assertNear(await removed(talas), 0, 1);

  await talas.flip("Machine lock");
  await talas.finishInstantly();
  assertNear(await removed(talas), SLOT_VOLUME, SLOT_VOLUME / 100);
});

test("the machine tells why it waits, and how far it has to go", async (talas) => {
  await talas.open({ "slow.nc": program("S900 M3", "G1 X100. F6.", "M30") });
  await talas.press("1×");
  await talas.press("Cycle start");
  await talas.passes(0);
  await talas.page.getByRole("slider", { name: "Feed override" }).fill("0");
  await talas.shows(".advice", "feed override is at 0%");
  await talas.stands();
  assertNear((await talas.position())[0] + Number(await talas.text("[data-axis=X] .to-go")), 100, 0.002);
  await talas.page.getByRole("slider", { name: "Feed override" }).fill("100");

  await talas.flip("Door open");
  await talas.until({ state: "held" });
  await talas.shows(".advice", "door");
  await talas.flip("Door open");
  await talas.flip("Dry run");
  await talas.runTo("approach");
  await talas.runTo("finished");
});

test("a PLC alarm has the ladder's words in either language, and goes into the history", async (talas) => {
  const preset = await readFile(new URL("../../static/ladders/mill.ladder", import.meta.url), "utf8");
  const ladder = preset
    .replace(/^alarm 1 .*/m, 'alarm 1 "Mind the <door>" "Kapıya dikkat"')
    .replace("LD changing, LD.N door_closed, SET p_ALM1", "LD.N door_closed, SET p_ALM1");
  await talas.press("PLC");
  await talas.choose({ "door.ladder": ladder }, "#open-ladder");
  await talas.shows(".outcome", "door.ladder");
  await talas.press("Download to control");
  await talas.flip("Door open");
  await talas.shows(".status-detail", "Alarm 257: Mind the <door>");
  await talas.speak("Türkçe");
  await talas.shows(".status-detail", "Kapıya dikkat");
  await talas.speak("English");
  await talas.flip("Door open");
  await talas.press("Reset");
  await talas.until({ state: "ready" });
  await talas.press("Machine");
  await talas.page.locator(".machine-view .pages").getByRole("button", { name: "Alarms" }).click();
  await talas.shows(".machine-view", "Mind the <door>");
});
