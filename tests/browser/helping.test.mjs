// The editor explains and colours what is written, in the machine's dialect and the page's language.

import assert from "node:assert/strict";
import { pageTests } from "./page.mjs";
import { program } from "./programs.mjs";

const test = pageTests();

/** Puts the cursor at the start of a word, and presses F1. */
async function helpFor(talas, text, line, word) {
  const { keyboard } = talas.page;
  await talas.page.locator(".cm-content").focus();
  await keyboard.press("Control+Home");
  for (let down = 1; down < line; down++) await keyboard.press("ArrowDown");
  for (let right = text.split("\n")[line - 1].indexOf(word); right > 0; right--) await keyboard.press("ArrowRight");
  await keyboard.press("F1");
  return talas.page.getByRole("tooltip").innerText();
}

test("the pointer brings up help, in the page's language", async (talas) => {
  await talas.open({ "arc.nc": program("G0 X0. Y0.", "g2 X10. R5. F100.", "M30") });
  await talas.page.locator(".nc-g", { hasText: "g2" }).hover();
  await talas.shows(".help", "Clockwise arc");
  await talas.speak("Türkçe");
  await talas.page.locator(".nc-m").hover();
  await talas.shows(".help", "Programı bitirir");
});

test("F1 explains a word by the code that governs it, and Escape puts the help away", async (talas) => {
  const text = program("G2 X9. R5.", "G83 Z-5. R1. Q2.", "X5. R2.", "G4 P9", "G80 P1", "G65 P7 R3.", "G777 (G1)");
  await talas.open({ "words.nc": text });
  for (const [line, word, expected] of [
    [1, "R", /G02\s+The arc's radius/],
    [2, "Q", /G83\s+The depth of each peck/],
    [3, "R", /G83\s+The level where feeding begins/],
    [4, "P", /G04\s+Time to wait/],
    [5, "P", /Depends on the block's code/],
    [6, "R", /reads it as #18/],
    [7, "G777", /Not a G code/],
  ]) {
    assert.match(await helpFor(talas, text, line, word), expected);
  }
  await talas.page.keyboard.press("Escape");
  assert.equal(await talas.page.getByRole("tooltip").count(), 0);
});

test("macros are coloured, and explained in the machine's dialect", async (talas) => {
  const text = program("G65 L4 P1", "#1=SIN[#2]", "WHILE[#1LT5]DO1 (IF)", "X#1");
  await talas.open({ "macro.nc": text });
  const coloured = (kind) => talas.page.locator(`.nc-${kind}`).allInnerTexts();
  assert.deepEqual(await coloured("keyword"), ["SIN", "WHILE", "LT", "DO"]);
  assert.deepEqual(await coloured("variable"), ["#1", "#2", "#1", "#1"]);
  assert.deepEqual(await coloured("bracket"), ["[", "]", "[", "]"]);

  const asked = [[1, "L"], [2, "SIN"], [3, "WHILE"]];
  for (const [machine, expected] of [
    ["Fanuc mill", [/How many times/, /angle in degrees/, /Repeats/]],
    ["Pulser3 mill", [/P = Q × R/, /0\.0001°/, /Not a word of this control/]],
  ]) {
    await talas.press("Set-up");
    await talas.page.getByLabel("Control", { exact: true }).selectOption(machine);
    await talas.settled();
    await talas.press("Run");
    for (const [index, place] of asked.entries()) assert.match(await helpFor(talas, text, ...place), expected[index]);
  }
});
