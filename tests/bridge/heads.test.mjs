// A laser and a torch over a warped sheet, seen at the pins. The board holds the height, and each fault puts the beam out.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PINS } from "./board.mjs";
import { Host } from "./host.mjs";

const BEAM = 20;
/** The presets' other pins. Their inputs are on while they are closed to ground. */
const LASER = { door: 18, ready: 21, oxygen: 0, pressure: 27 };
const TORCH = { touch: 18, arc: 22 };

/** Its top lies 4 mm under home, and rises and falls by 1 mm in waves of 60. */
const gapAt = ([x, , z]) => z + 4 - Math.sin((2 * Math.PI * x) / 60);
const cut = (length) => `G0 Z0\nG70\nG70.2\nG91 G1 X${length}. F6000\nG71`;

/** `sense` sets the head's inputs from the gap and from what is wrong. */
async function start(t, machine, sense) {
  const faults = {};
  const host = await Host.start(t, machine, (board, host) => board.every(0.25, () => sense(board, gapAt(host.position), faults)));
  return { host, faults };
}

/** Cuts along one wave, and gives how far the gap has been from this beyond the first 10 mm. */
async function worstGap(t, host, wanted) {
  let [worst, isAlwaysLit] = [0, true];
  host.motors[0].follow(() => {
    const [x] = host.position;
    if (x > 0.01 && x < 59.99) isAlwaysLit &&= host.board.get(BEAM);
    if (x > 10 && x < 59) worst = Math.max(worst, Math.abs(gapAt(host.position) - wanted));
  });
  await host.begin(cut(60));
  await host.until(() => host.position[0] > 10);
  const load = host.board.load();
  await host.until(() => host.position[0] > 50);
  const share = load();
  await host.settle();
  assert.deepEqual([host.state, host.position, isAlwaysLit, host.board.get(BEAM)], ["Finished", [60, 0, 0], true, false]);
  t.diagnostic(`the gap kept within ${worst.toFixed(3)} mm, at a load of ${(100 * share).toFixed(0)}%`);
  return worst;
}

/** Each is what goes wrong, the most milliseconds that the beam may last, and the alarm. */
async function assertEachPutsItOut(host, mishaps) {
  const { board } = host;
  let dark;
  board.watch(BEAM, (high) => (dark = high ? undefined : board.now));
  for (const [act, within, alarm] of mishaps) {
    const [from] = host.position;
    await host.begin(cut(40));
    await host.until(() => host.position[0] > from + 1);
    assert.equal(board.get(BEAM), true);
    const began = board.now;
    act(true);
    board.run(1);
    await host.until(() => dark !== undefined, within + 1);
    assert.ok(dark - began <= within, `${act} took ${dark - began} ms`);
    assert.ok(!board.get(PINS.pwm));
    act(false);
    await host.settle();
    assert.deepEqual([JSON.parse(host.alarms)[0], board.get(BEAM)], [alarm, false]);
    const stood = host.position;
    await host.press("Reset");
    assert.deepEqual([host.position, host.state], [stood, "Ready"]);
    assert.ok(Math.abs(host.readout.machine[2] - stood[2]) < 0.002, "the height is lost");
  }
}

// A short purge and one short stage, from a travel height at home.
const QUICK_LASER = { preset: "pulser3-laser", variables: { 4005: 0, 4007: 10, 4056: 1, 4060: 20, 4064: 20_000, 4065: 10_000, 4314: 30, 4418: 10 } };

function senseLaser(board, gap, faults) {
  const seen = faults.touch ? 0 : Math.max(gap, 0);
  board.setAnalogue(PINS.analogue, (4000 * seen) / (seen + 5) / 4095);
  board.setAnalogue(LASER.pressure, board.get(LASER.oxygen) && !faults.gas ? 0.8 / 20 : 0);
  board.set(LASER.door, Boolean(faults.door));
  board.set(LASER.ready, Boolean(faults.source));
}

test("a laser keeps its gap over a warped sheet, and each fault puts its beam out", async (t) => {
  const { host, faults } = await start(t, QUICK_LASER, senseLaser);
  assert.ok((await worstGap(t, host, 0.8)) < 0.1);
  await assertEachPutsItOut(host, [
    [(on) => (faults.door = on), 2],
    [(on) => (faults.source = on), 3, "SourceNotReady"],
    [(on) => (faults.touch = on), 10 + 4, "TipTouch"],
    // The pressure is converted once in 16 ms.
    [(on) => (faults.gas = on), 30 + 16 + 3, "GasLow"],
    [(on) => (host.board.usb.reading = !on), 250],
    [(on) => host.board.set(PINS.emergency, on), 2, "EmergencyStop"],
  ]);
});

const QUICK_TORCH = { preset: "pulser3-plasma", variables: { 4017: 0, 4007: 3000, 4009: 10, 4018: 20, 4104: 20_000, 4106: 10 } };

function senseTorch(board, gap, faults) {
  const burns = Boolean(board.get(BEAM)) && !faults.arc;
  board.setAnalogue(PINS.analogue, burns ? (1080 + 80 * gap) / 4095 : 0);
  board.set(TORCH.touch, gap > 0 && !faults.touch);
  board.set(TORCH.arc, !burns);
}

test("a torch keeps its height over a warped sheet, and each fault puts its arc out", async (t) => {
  const { host, faults } = await start(t, QUICK_TORCH, senseTorch);
  assert.ok((await worstGap(t, host, 1.5)) < 0.6);
  await assertEachPutsItOut(host, [
    [(on) => (faults.arc = on), 20 + 2, "ArcLost"],
    [(on) => (faults.touch = on), 100 + 2, "TipTouch"],
    [(on) => (host.board.usb.reading = !on), 250],
    [(on) => host.board.set(PINS.plusLimits, on), 2, "PlusLimitSwitch"],
  ]);
});
