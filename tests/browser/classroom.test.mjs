// A teacher sends a link; students write, crash, mend and hand in; the teacher marks the class.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { inflateSync } from "node:zlib";
import { OFFLINE, Talas, launch, newProfile, serve } from "./page.mjs";

const program = (moves) => `G21 G17 G90\nT1 M6\nS5000 M3\n${moves}\nG0 Z5.\nM30\n`;
/** A slot 6 wide and 2 deep, between X10 and X30. */
const REFERENCE = `(T1 D=6 flat end mill)\n(the secret answer)\n${program("G0 X10. Y10. Z2.\nG1 Z-2. F317.\nX30.")}`;
const RIGHT = program("G0 X30. Y10. Z1.\nG1 Z-1. F400.\nX10.\nZ-2.\nX30.");
const CRASHING = RIGHT.replace("G1 Z-1. F400.\nX10.", "G0 Z-1.\nG1 X10. F400.");
const TOO_DEEP = RIGHT.replace("Z-2.", "Z-2.5");
const TOO_SHALLOW = RIGHT.replace("Z-2.", "Z-1.7");
const TITLE = "Slot <img src=x onerror=alert(1)>";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([browser.close(), server.close()]));

async function saved(talas, button) {
  const [download] = await Promise.all([talas.page.waitForEvent("download"), talas.press(button)]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

async function rests(talas) {
  await talas.until({ class: "ready" });
  await talas.settled();
}

async function write(talas, text) {
  await talas.page.locator(".cm-content").focus();
  await talas.page.keyboard.press("Control+A");
  await talas.page.keyboard.insertText(text);
}

async function check(talas, text) {
  await write(talas, text);
  await talas.press("Check");
  await rests(talas);
  return talas.text(".result");
}

/** Follows a link in a tab that has the page open already. */
async function follow(talas, link) {
  await talas.page.evaluate((link) => new Promise((arrived) => {
    addEventListener("hashchange", () => arrived(), { once: true });
    location.assign(link);
  }), link);
  await rests(talas);
}

const linkOf = (talas) => talas.page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
const fill = (talas, name, text) => talas.page.getByRole("textbox", { name, exact: true }).fill(text);

test("an exercise goes out as a link, is solved offline, and thirty files come back to be marked", async () => {
  const teacher = await Talas.visit(await newProfile(browser), server.address);
  await teacher.open({ "slot.nc": REFERENCE });
  await teacher.setStock([0, 0, -15], [40, 20, 0]);
  await teacher.press("Class");
  await fill(teacher, "Title", TITLE);
  await fill(teacher, "Task", "Mill the <b>slot</b>.");
  await fill(teacher, "Allowed codes", "g0");
  await teacher.press("Make the exercise");
  await teacher.shows(".making .faults", "Line 7: G01 is not allowed");
  await fill(teacher, "Allowed codes", "g0, g1");
  await fill(teacher, "Time limit (m:ss)", "1:00");
  await teacher.press("Make the exercise");
  const link = await linkOf(teacher);
  const exercise = await saved(teacher, "Save as a file");
  assert.doesNotMatch(inflateSync(Buffer.from(link.split("=1.")[1], "base64url")).toString("latin1"), /secret|F317|slot\.nc/);

  const student = await Talas.visit(await newProfile(browser, OFFLINE), link);
  await student.shows(".task .wording", "Mill the <b>slot</b>.");
  assert.equal(await student.text(".task h2"), TITLE);
  assert.equal(await student.page.locator(".task :is(img, .wording b)").count(), 0);
  assert.match(await student.text(".task .points"), /Wall down to Z-2.*R3 clockwise, centre X10 Y10/s);
  await student.goOffline();
  await student.reload();
  assert.match(await check(student, CRASHING), /Not passed.*Line 5: .*rapid/is);
  assert.match(await check(student, TOO_DEEP), /Line 7: 0\.5 mm too much is cut away at X[\d.]+ Y[\d.]+ Z-2\.5/);
  await student.page.locator(".scene .pin.gouge").waitFor();
  assert.match(await check(student, `(T1 D=3)\n${RIGHT}`), /^Passed/);
  await student.until({ saved: "saved" });
  await student.openFromMenu("Engraved sign");
  await follow(student, link);
  assert.equal(await student.program(), `(T1 D=3)\n${RIGHT}`);
  await fill(student, "Your name", "Çağla Işık");
  const handIn = await saved(student, "Hand in");
  assert.match(handIn.name, /^Çağla Işık - Slot .*\.hand-in\.talas$/);
  assert.deepEqual(student.errors, []);
  await student.page.context().close();

  const own = JSON.parse(handIn.text);
  const of = (student, text, more) => JSON.stringify({ ...own, student, files: [{ name: "a.nc", text }], ...more });
  const files = { [handIn.name]: handIn.text, "copy.hand-in.talas": handIn.text, "plain.nc": RIGHT };
  for (let at = 0; at < 20; at++) {
    files[`${at}.hand-in.talas`] = of(`Student ${at + 10}`, [RIGHT, RIGHT, CRASHING, TOO_DEEP, TOO_SHALLOW][at % 5], { passed: true });
  }
  Object.assign(files, {
    "formula.hand-in.talas": of("=1+1", RIGHT),
    "arc.hand-in.talas": of("Arc", RIGHT.replace("M30", "g02 I1.\nM30")),
    "slow.hand-in.talas": of("Slow", RIGHT.replace("F400.", "F20.")),
    "endless.hand-in.talas": of("Endless", RIGHT.replace("M30", "M99")),
    "other.hand-in.talas": of("Other", RIGHT, { exercise: "0", title: "Pocket" }),
    "cut.hand-in.talas": handIn.text.slice(0, 120),
    "photo.png": await readFile(new URL("../../static/icon-192.png", import.meta.url)),
  });
  assert.equal(Object.keys(files).length, 30);
  await teacher.choose(files, "#hand-ins");
  await teacher.shows(".register", "12 passed, 15 not passed, 3 not marked");
  const row = (name) => teacher.page.locator(".register tbody tr", { hasText: name }).innerText();
  for (const [name, words] of Object.entries({
    "copy.hand-in": /A duplicate of Çağla/,
    "arc.hand-in": /G02 is not allowed/,
    "slow.hand-in": /the limit is 1:00/,
    "endless.hand-in": /repeats for ever/,
    "other.hand-in": /Not marked.*another exercise.*Pocket/s,
    "cut.hand-in": /Not marked.*damaged/s,
    "photo.png": /neither a hand-in nor a program/,
    "Student 14": /0\.3 mm of material is left/,
  })) assert.match(await row(name), words);
  await teacher.press("Gouge (mm)");
  await teacher.press("Gouge (mm)");
  await teacher.shows(".register tbody tr:first-child", /Student 13.*0\.50/s);

  const { text: csv } = await saved(teacher, "Save as CSV");
  assert.match(csv, /^\uFEFFStudent,File,Result,.*\r\nÇağla Işık,.*,Passed,0,0\.00,0\.00,/);
  assert.match(csv, /\r\n'=1\+1,/);
  const folder = await mkdtemp(join(tmpdir(), "talas-class-"));
  for (const [name, content] of Object.entries({ ...files, [exercise.name]: exercise.text })) await writeFile(join(folder, name), content);
  const command = ["grade", "--lang", "en", exercise.name, ...Object.keys(files)];
  assert.equal(execFileSync(resolve(process.env.TALAS), command, { cwd: folder, encoding: "utf8" }), csv);
  await rm(folder, { recursive: true });

  await teacher.press("Replay Student 13");
  await teacher.shows(".task", /Handed in by Student 13.*too much is cut away/s);
  await teacher.settled();
  assert.equal(await teacher.program(), TOO_DEEP);
  assert.deepEqual(teacher.errors, []);
  await teacher.page.context().close();
});

test("a program's link brings its files and set-up, replaces nothing, and lends no subprogram", async () => {
  const sender = await Talas.visit(await newProfile(browser), server.address);
  const main = program("G0 X10. Y10. Z2.\nM98 P12");
  await sender.open({ "part.nc": main, "O0012.nc": "G1 Z-2. F300.\nX30.\nM99\n" });
  await sender.setStock([0, 0, -15], [40, 20, 0]);
  await sender.press("Download");
  await sender.press("Share as a link");
  const link = await linkOf(sender);
  await sender.page.context().close();

  const talas = await Talas.visit(await newProfile(browser), server.address);
  await talas.open({ "part.nc": `(mine)\n${main}` });
  await follow(talas, link.slice(0, -9));
  await talas.shows(".notice", "damaged or incomplete");
  await follow(talas, link);
  assert.deepEqual(await talas.tabs(), ["part.nc", "O0012.nc"]);
  await talas.shows(".facts", "40.0 × 20.0 × 15.0");
  assert.equal(talas.page.url(), server.address);
  await talas.until({ saved: "saved" });
  await follow(talas, link);
  assert.deepEqual((await talas.exported()).map(({ files }) => files[0].text), [main, `(mine)\n${main}`]);

  await talas.open({ "caller.nc": main });
  await talas.shows(".problem", /Alarm.*12/s);
  assert.deepEqual(talas.errors, []);
  await talas.page.context().close();
});
