// The Variables tab: stepping through calls and loops, and following the timeline and a run.

import assert from "node:assert/strict";
import { pageTests } from "./page.mjs";
import { program } from "./programs.mjs";

const test = pageTests();

const CALLS = {
  "main.nc": program("#100 = 2", "", "(calls)", "G65 P7 A3.", "G65 P7 A5.", "G0 X#100", "M30"),
  "O0007.nc": program("#2 = #1 * 10", "#100 = #100 + #2", "G0 X0. Y#2 Z9.", "M99"),
};

/** Its only move is on one line, so the path alone cannot tell the turns apart. */
const LOOP = program(
  "G0 X0. Y0. Z9.",
  "#1 = 0",
  "WHILE [#1 LT 4] DO1",
  "#1 = #1 + 1",
  "G1 X[#1 * 100] F600.",
  "END1",
  "#500 = 8",
  "M30",
);

const traced = (talas) => talas.until({ trace: "ready", stock: "ready" });

async function press(talas, ...names) {
  for (const name of names) {
    await talas.press(name);
    await traced(talas);
  }
}

const stack = (talas) => talas.page.locator(".calls li").allInnerTexts();

/** A changed value has a star after it. */
async function variables(talas) {
  const entries = await talas.page.locator("[data-variable]").evaluateAll((all) =>
    all.map((one) => [one.dataset.variable, one.lastChild.textContent + (one.querySelector("mark") ? "*" : "")]),
  );
  return Object.fromEntries(entries);
}

test("steps go into, out of and over calls, with the stack and the changed variables", async (talas) => {
  await talas.open(CALLS);
  await press(talas, "Variables");
  assert.deepEqual([await stack(talas), await variables(talas)], [["main.nc, Line 1"], {}]);
  await press(talas, "Step");
  assert.deepEqual([await stack(talas), await variables(talas)], [["main.nc, Line 4"], { "#100": "2*" }]);

  await press(talas, "Step", "Step");
  assert.deepEqual(await stack(talas), ["O0007.nc, Line 2", "main.nc, Line 4"]);
  assert.deepEqual(await variables(talas), { "#1": "3", "#2": "30*", "#100": "2" });
  assert.equal(await talas.text(".cm-runningLine"), "#100 = #100 + #2");

  await press(talas, "Step out");
  assert.deepEqual([await stack(talas), await variables(talas)], [["main.nc, Line 5"], { "#100": "32*" }]);
  assert.deepEqual(await talas.position(), [0, 30, 9]);
  await press(talas, "Step over");
  assert.deepEqual([await stack(talas), await variables(talas)], [["main.nc, Line 6"], { "#100": "82*" }]);

  await talas.finishInstantly();
  assert.deepEqual(await talas.position(), [82, 50, 9]);
  await press(talas, "Fresh stock");
  assert.deepEqual([await stack(talas), await variables(talas)], [["main.nc, Line 1"], {}]);
});

test("each turn of a loop has its own move, in steps and on the timeline", async (talas) => {
  await talas.open({ "loop.nc": LOOP });
  await press(talas, "Variables");
  for (const turn of [1, 2]) {
    do await press(talas, "Step");
    while ((await stack(talas))[0] !== "Line 6");
    assert.deepEqual([(await variables(talas))["#1"], await talas.position()], [String(turn), [100 * turn, 0, 9]]);
  }
  // Each turn takes 10 of about 41 seconds.
  for (const [step, expected] of [[900, { "#1": "4*" }], [150, { "#1": "1*" }], [1000, { "#1": "4*", "#500": "8*" }]]) {
    await talas.page.getByRole("slider", { name: "Timeline" }).fill(String(step));
    await traced(talas);
    assert.deepEqual(await variables(talas), expected);
  }
  assert.equal(await talas.button("Step").getAttribute("aria-disabled"), "true");
});

test("in a run the variables are those at the tool, not those of the look-ahead", async (talas) => {
  await talas.open({ "stop.nc": program("#1 = 1", "G0 X5.", "#1 = 2", "M0", "#1 = 3", "G0 X6.", "#1 = 4", "M30") });
  await press(talas, "Variables");
  for (const [state, value] of [["stopped", "2*"], ["finished", "4*"]]) {
    await talas.runTo(state);
    await traced(talas);
    assert.deepEqual(await variables(talas), { "#1": value });
  }
});

test("a step onto an alarm shows its line and the variables that caused it", async (talas) => {
  await talas.open({ "zero.nc": program("(Pulser3)", "#1 = 0", "#2 = 7", "#3 = #2 / #1", "M30") });
  await press(talas, "Variables", "Step", "Step");
  assert.equal(await talas.text(".cm-runningLine"), "#3 = #2 / #1");
  assert.equal((await variables(talas))["#2"], "7*");
});

test("the open tab fits 1366×768 in either language", async (talas) => {
  await talas.open(CALLS);
  await press(talas, "Variables", "Step", "Step");
  for (const language of ["Türkçe", "English"]) {
    await talas.speak(language);
    const overflowing = await talas.page.evaluate(() =>
      [...document.querySelectorAll("html, .problems, .tracing > *")]
        .filter((part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1)
        .map((part) => part.className),
    );
    assert.deepEqual(overflowing, []);
  }
});

test("a loop under cutter compensation is stepped turn by turn", async (talas) => {
  await talas.open({ "offset.nc": `(T1 D=10 end mill)\n${LOOP.replace("#1 = 0", "G41 D1 G1 X50. F600.\n#1 = 0")}` });
  await press(talas, "Variables");
  for (const turn of [1, 2]) {
    do await press(talas, "Step");
    while ((await stack(talas))[0] !== "Line 8");
    assert.deepEqual(await talas.position(), [100 * turn, 5, 9]);
  }
});

test("a probe finds the user's stock in the preview, the variables and the run alike", async (talas) => {
  const lines = ["(T1 D=6 end mill)", "T1 M6", "G0 X20. Y20. Z9.", "G31 Z-20. F300.", "#1 = #5063", "G0 Z[#1 + 30]"];
  await talas.open({ "probe.nc": program(...lines, "M30") });
  await talas.setStock([0, 0, -10], [100, 40, -2.5]);
  await press(talas, "Variables");
  await talas.page.getByRole("slider", { name: "Timeline" }).fill("1000");
  await traced(talas);
  assert.deepEqual([await variables(talas), await talas.position()], [{ "#1": "-2.5*" }, [20, 20, 27.5]]);
  await press(talas, "Fresh stock");
  await talas.finishInstantly();
  assert.deepEqual(await talas.position(), [20, 20, 27.5]);
});
