// The Machine view: offsets, tools, parameters, alarms, counters, memory, and the machines themselves.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Talas, pageTests } from "./page.mjs";
import { SLOT, program } from "./programs.mjs";

const test = pageTests();

/** As those versions wrote them. They must open for ever, so they are never edited. */
const FILE = await readFile(new URL("../../core/machine-file/tests/version-1.toml", import.meta.url), "utf8");
const WORK_2 = await readFile(new URL("formats/work-2.talas.json", import.meta.url), "utf8");

/** The view's own parts; the operator panel beside it has some of the same names. */
class View {
  constructor(talas) {
    this.talas = talas;
    this.root = talas.page.locator(".machine-view");
  }

  static async open(talas, page) {
    const view = new View(talas);
    await talas.press("Machine");
    await view.show(page);
    return view;
  }

  show(page) {
    return this.root.locator(".pages").getByRole("button", { name: page }).click();
  }

  async press(name, answer) {
    this.talas.answer = answer;
    await this.root.getByRole("button", { name, exact: true }).click();
    await this.talas.until({});
  }

  field(name) {
    return this.root.getByLabel(name, { exact: true });
  }

  async enter(name, value) {
    await this.field(name).fill(String(value));
    await this.field(name).press("Enter");
    await this.talas.until({});
  }

  async search(text) {
    await this.root.getByRole("searchbox").fill(text);
    await this.talas.until({});
  }

  async holds(name, value) {
    const field = await this.field(name).elementHandle();
    await this.talas.page.waitForFunction(([field, value]) => field.value === value, [field, value]);
  }

  shows(selector, text) {
    return this.talas.shows(`.machine-view ${selector}`, text);
  }

  async exported() {
    await this.show("Machines");
    const [download] = await Promise.all([this.talas.page.waitForEvent("download"), this.press("Export")]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }

  async import(files) {
    await this.show("Machines");
    await this.talas.choose(files, "#import-machine");
  }
}

async function mdi(talas, blocks) {
  await talas.press("MDI");
  await talas.page.getByRole("textbox", { name: "Blocks to run" }).fill(blocks);
  await talas.page.keyboard.press("Enter");
  await talas.until({});
  await talas.page.locator('.app:not([data-state="running"])').waitFor();
}

async function stands(talas, expected) {
  const reads = (expected) => `${[...document.querySelectorAll(".position .work")].map((own) => +own.innerText)}` === `${expected}`;
  await talas.page.waitForFunction(reads, expected);
}

/** The stored records, after putting one in as another version of the page would have. */
function store(talas, record) {
  return talas.page.evaluate(async (record) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("talas-machines"));
    const machines = database.transaction("machines", "readwrite").objectStore("machines");
    if (record) await done(machines.put(record, record.id));
    const records = await done(machines.getAll());
    database.close();
    return records;
  }, record);
}

async function stored(talas) {
  await talas.until({});
  await talas.page.locator('.app:not([data-saved="saving"])').waitFor();
}

test("touch-off allows for the radius and the length, and half-way zeroing finds the middle", async (talas) => {
  await talas.open({ "slot.nc": SLOT });
  await talas.press("Instant");
  const view = await View.open(talas, "Tools");
  await mdi(talas, "T1 M6\nG53 G0 X-30. Y-12. Z-50.");
  await stands(talas, [-30, -12, 150]);
  // The part's zero is 200 below home, so a tip on a 100 mm block hangs 50 below the spindle.
  await view.enter("In G54 the tip is at Z", 100);
  await view.holds("H1", "50.000");

  await view.show("Offsets");
  await view.press("From the − side");
  await view.enter("This point is X", 2);
  // The 10 mm tool's centre is 5 short of the face.
  await view.holds("G54 X", "-27.000");
  await view.press("Z");
  await view.enter("This point is Z", "0,5");
  await view.holds("G54 Z", "-100.500");

  await view.press("Y");
  await view.press("Take first side");
  await view.press("Zero between the sides");
  await view.shows(".fault", "has not moved");
  await mdi(talas, "G53 G0 Y-52.");
  await stands(talas, [-3, -52, 50.5]);
  await view.press("Zero between the sides");
  await view.holds("G54 Y", "-32.000");
  await mdi(talas, "G43 H1 G0 Z0.5");
  await stands(talas, [-3, -20, 0.5]);

  await view.field("Touch off G92").check();
  await view.press("Centre");
  await view.enter("This point is Y", 0);
  await view.holds("G92 Y", "-20.000");
  await stored(talas);
  await talas.reload();
  await (await View.open(talas, "Offsets")).holds("G54 Z", "-100.500");
});

test("a parameter is found, checked in place, acts, and goes back to its default", async (talas) => {
  await talas.open({ "far.nc": program("G0 X50.", "M30") });
  const view = await View.open(talas, "Parameters");
  await view.search("chord");
  assert.deepEqual(await view.root.locator(".parameter:has-text('stored only') code").allInnerTexts(), ["PRM306", "PRM307"]);
  await view.search("sprm 0");
  await view.field("SPRM3").selectOption("X");
  await view.shows(".refusal", "does not give a usable set of axes");
  await view.holds("SPRM3", "0");

  await view.search("plus soft limit");
  await view.enter("PRM80", 200001);
  await view.shows(".refusal", "from -200000 to 200000");
  await view.enter("PRM80", "12,5");
  await view.search("");
  await view.field("Changed only").check();
  await view.holds("PRM80", "12.5");
  assert.deepEqual(await view.root.locator(".parameter code").allInnerTexts(), ["PRM80–87"]);
  await talas.press("Run");
  await talas.shows(".problem", "12.5");

  await View.open(talas, "Parameters");
  await view.search("PRM80");
  await view.press("Restore PRM80");
  await view.holds("PRM80", "200000");
  assert.doesNotMatch((await view.exported()).text, /PRM/);
});

test("an edit is refused with the reason while a program runs, or where the set-up overrides it", async (talas) => {
  await talas.open({ "slow.nc": program("S900 M3", "G1 X100. F1.", "M30") });
  await talas.press("Set-up");
  await talas.set("G55-X", 7);
  const view = await View.open(talas, "Offsets");
  await view.enter("G55 X", 1);
  await view.shows(".refusal", "Set-up gives G55-X");
  await view.field("G55 X").press("Escape");
  await view.holds("G55 X", "7.000");

  await talas.press("Cycle start");
  await talas.until({ state: "running" });
  await view.enter("G56 X", 1);
  await view.shows(".refusal", "only at rest");
  await talas.press("Reset");
  await talas.until({ state: "ready" });
  await view.field("G56 X").press("Enter");
  await view.holds("G56 X", "1.000");
});

test("alarms stand, stay in the history, and are all listed with remedies", async (talas) => {
  await talas.open({ "bad.nc": program("G0 X1.", "G2 X2.", "M30") });
  await talas.press("Instant");
  const view = await View.open(talas, "Alarms");
  await talas.press("Cycle start");
  await view.shows(".card.standing", "bad.nc, line 2");
  await talas.press("Reset");
  await view.shows(".card.standing", "No alarm stands");
  // Reading waits for the write that was begun before it.
  assert.equal((await store(talas))[0].history.length, 1);
  await talas.reload();
  await View.open(talas, "Alarms");
  assert.deepEqual(await view.root.locator(".history code").allInnerTexts(), ["47"]);
  await view.press("Clear the history");
  await view.shows(".hint", "No alarm has stopped");

  await view.press("All alarms");
  const numbers = (await view.root.locator(".catalogue code").allInnerTexts()).map(Number);
  assert.equal(numbers.filter((number) => number < 400).length, 178);
  assert.ok(numbers.includes(443));
  await view.search("212");
  await view.shows(".catalogue", "Axis Z is on its minus limit switch");
  assert.equal(await view.root.locator(".catalogue .chip").count(), 0);
  await view.search("SD card");
  assert.equal(await view.root.locator(".catalogue .chip").count(), 4);
});

test("parts are counted and cleared, and the memory map shows and takes values", async (talas) => {
  await talas.open({ "slot.nc": SLOT });
  await talas.press("Instant");
  const view = await View.open(talas, "Counters");
  await view.root.getByRole("textbox", { name: "Parts wanted" }).fill("5");
  await talas.page.keyboard.press("Enter");
  await talas.runTo("finished");
  await view.shows('[data-counter="parts"] .figure', /^1$/);

  await view.show("Memory");
  await view.search("#2233");
  await view.holds("Value of word 4466", "4");
  await view.search("4001");
  await view.shows(".memory tbody tr", /^4000#2000Machine position XG H80.0000$/);
  await view.search("c_PON");
  await view.shows(".memory td.value", /^[01]{8} [01]{7}1$/);
  await view.shows(".signals mark", "c_PON");
  await view.search("1790");
  await view.enter("Value of word 1790", -7);
  await view.holds("Value of word 1790", "-7");
  await view.search("G55-Y");
  await view.enter("Value of word 7618", 2.5);
  await view.show("Offsets");
  await view.holds("G55 Y", "2.500");

  await view.show("Counters");
  await view.press("Clear: Parts made");
  await view.shows('[data-counter="parts"] .figure', /^0$/);
  await view.press("Clear: Cutting");
  await view.shows('[data-counter="time-cutting"] .figure', /^0:00$/);
});

test("machines are copied, chosen, renamed, reset and deleted", async (talas) => {
  const view = await View.open(talas, "Offsets");
  await view.enter("G55 X", 1);
  await view.show("Machines");
  await view.press("Copy", "<b>Second</b>");
  await view.show("Offsets");
  await view.enter("G55 X", 2);
  await view.show("Machines");
  await view.press("Rename", "Tezgâh <2>");
  await stored(talas);
  await talas.reload();

  await (await View.open(talas, "Offsets")).holds("G55 X", "2.000");
  await view.shows("h2", "Tezgâh <2>");
  await view.show("Machines");
  await view.root.getByTitle("Use Fanuc mill", { exact: true }).click();
  await view.press("Reset to preset", false);
  await view.show("Offsets");
  await view.holds("G55 X", "1.000");
  await view.show("Machines");
  await view.press("Reset to preset");
  await view.press("Delete Tezgâh <2>");
  await view.show("Offsets");
  await view.holds("G55 X", "0.000");
  await stored(talas);
  assert.deepEqual((await store(talas)).map(({ id, settings }) => [id, settings["G55-X"]]), [["fanuc-mill", undefined]]);
});

test("a file is imported or refused at its fault, and the command reads the export", async (talas) => {
  const view = await View.open(talas, "Machines");
  await view.import({ "mill.toml": FILE });
  await view.shows("h2", "mill");
  await view.import({ "bad.toml": FILE.replace("8_000", "0") });
  await view.shows(".fault", "bad.toml:7:1 PRM301 cannot be 0.");
  await view.import({ "ladder.toml": `${FILE}[ladder]\ntext = '''\nladder 1\nFLY X1\n'''` });
  await view.shows(".fault", "ladder.toml:19:1 “FLY” is not an instruction.");
  await view.show("Offsets");
  await view.holds("G55 X", "-100.500");
  await view.enter("G55 A", 90);
  await view.show("Tools");
  await view.press("Use them in this program");
  await view.root.locator('[aria-label="H2"][placeholder="72.500"]').waitFor();

  const { name, text } = await view.exported();
  const folder = await mkdtemp(join(tmpdir(), "talas-"));
  await writeFile(join(folder, name), text);
  await writeFile(join(folder, "part.nc"), program("G55 G0 X0 A0", "M30"));
  const { stdout } = spawnSync(process.env.TALAS, ["trace", "part.nc", "--machine", "mill.toml"], { cwd: folder });
  await rm(folder, { recursive: true });
  const { to } = stdout.toString().trim().split("\n").map(JSON.parse).find((line) => line.op === "rapid");
  assert.deepEqual([to.X, to.A], [99.5, 90]);
});

test("the export of all work has the machines, and one of version 2 opens whole", async (talas) => {
  await talas.choose({ "work.talas.json": WORK_2 }, "#import");
  await talas.shows(".programs", "part.nc");
  const view = await View.open(talas, "Offsets");
  await view.holds("G55 X", "-12.500");
  await view.show("Alarms");
  await view.shows(".history", "part.nc, line 2");
  const [[kept], [original]] = [(await talas.download("Export as one file")).content, WORK_2].map((text) => JSON.parse(text).machines);
  for (const part of ["name", "preset", "ladder", "draft", "tools", "history"]) assert.deepEqual(kept[part], original[part]);
});

test("two tabs merge their settings and keep both ladders", async (talas, { profile, address }) => {
  const other = await Talas.visit(profile, address);
  for (const [tab, name] of [[other, "G55 X"], [talas, "G56 Y"]]) {
    await tab.page.bringToFront();
    await (await View.open(tab, "Offsets")).enter(name, 3);
    await stored(tab);
  }
  await other.page.close();
  const [record] = await store(talas);
  assert.deepEqual([record.settings["G55-X"], record.settings["G56-Y"]], ["3", "3"]);

  // As if the other tab had downloaded a ladder, which this one has not seen and now replaces.
  const ladder = "ladder 1\nLD X5, ST Y12\n";
  await store(talas, { ...record, ladder });
  const view = await View.open(talas, "Machines");
  await view.press("Reset to preset");
  await talas.shows(".notice", "Both are kept");
  await view.shows(".machines li", /Fanuc mill \(other tab\).*own ladder/);
  assert.deepEqual((await store(talas)).map((own) => own.ladder).sort(), [ladder, undefined]);
});

test("a full store is told, loses nothing, and is tried again", async (talas) => {
  const view = await View.open(talas, "Offsets");
  await talas.page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await view.enter("G55 X", 1);
  await talas.shows(".notice", "machine's changes could not be saved");
  await talas.until({ saved: "failed" });
  assert.match((await view.exported()).text, /G55.X = 1\n/);

  await talas.page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await view.show("Offsets");
  await view.enter("G55 Y", 2);
  await talas.page.locator(".notice").waitFor({ state: "detached" });
  const [{ settings }] = await store(talas);
  assert.deepEqual([settings["G55-X"], settings["G55-Y"]], ["1", "2"]);
});

test("a newer page's machine is reported and left alone", async (talas) => {
  const later = { id: "fanuc-mill", version: 99 };
  await store(talas, later);
  await talas.reload();
  await talas.shows(".notice", "machine here was saved by a newer Talaş");
  await (await View.open(talas, "Offsets")).enter("G55 X", 1);
  await stored(talas);
  const records = await store(talas);
  assert.deepEqual([records.length, records.find(({ id }) => id === later.id)], [2, later]);
});

test("realistic start-up is kept, and an axis that is not homed cannot be touched off", async (talas) => {
  const view = await View.open(talas, "Machines");
  await view.press("Realistic start-up");
  await stored(talas);
  await talas.reload();
  await View.open(talas, "Alarms");
  await view.shows(".card.standing code", "500");
  await view.show("Offsets");
  await view.press("Set");
  await view.shows(".fault", "X is not homed");
});
