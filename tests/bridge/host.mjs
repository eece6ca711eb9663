// The real control, natively, at the computer's end of the emulated board's cable.
// It polls whenever a read completes, as the page does, and takes none of the board's time.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Board, IMAGE } from "./board.mjs";

const LOCKSTEP =
  process.env.TALAS_LOCKSTEP ?? fileURLToPath(new URL("../../target/debug/examples/lockstep", import.meta.url));

export const PULSES_A_MM = 400;
/** A rung that changes a bit in every scan, so that none is skipped. */
export const RESTLESS = "LD.N W1760.0, ST W1760.0";

/** `{ PRM32: 1, PRM33: 1 }` for `eachAxis(32, 1, 2)`. */
export function eachAxis(first, value, axes = 6) {
  return Object.fromEntries(Array.from({ length: axes }, (_, axis) => [`PRM${first + axis}`, value]));
}

/** The preset mill with its part zero at the machine's, a quick spindle, and whatever else is given. */
function describe({ preset = "fanuc-mill", homed = true, parameters = {}, variables = {}, rungs = "", pins = {} }) {
  // With no switches it homes where it stands.
  const homes = homed ? Object.fromEntries([..."XYZ4"].map((motor) => [`home-${motor}`, ""])) : {};
  const speeds = eachAxis(48, 10_000);
  const all = { ...eachAxis(32, 10_000 / PULSES_A_MM), ...speeds, PRM352: 50, ...parameters };
  const table = (values) => Object.entries(values).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  const tables = ["[parameters]", ...table(all), "[variables]", ...table(variables), "[pins]", ...table({ ...homes, ...pins })];
  const lines = ["version = 2", `preset = "${preset}"`, ...tables];
  return { file: lines.join("\n"), rungs };
}

export class Host {
  readout;
  connection;
  #child = spawn(LOCKSTEP, { stdio: ["pipe", "pipe", "inherit"] });
  #answers = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  #panel;
  #busy = true;

  /** A board with its switches closed, and a host that is ready to run it. `wire` adds to the machine first. */
  static async start(test, machine = {}, wire = () => {}) {
    const host = new Host();
    test.after(() => host.#child.stdin.end());
    const board = (host.board = new Board(IMAGE, machine.now));
    board.closeSwitches();
    host.motors = [0, 1, 2, 3].map((motor) => board.motor(motor));
    wire(board, host);
    board.usb.plug();
    await host.order({ connect: describe(machine) });
    await host.enable();
    if (machine.homed ?? true) await host.home();
    assert.equal(host.alarms, "[]");
    return host;
  }

  async enable() {
    await this.until(() => this.connection === "Disabled", 2000);
    await this.order("enable");
    await this.until(() => this.connection === "Enabled", 100);
    await this.settle();
  }

  get state() {
    return this.readout.state;
  }

  /** The names of the alarms that stand, as one text. */
  get alarms() {
    return JSON.stringify(this.readout.condition.alarms.map(({ cause: [name] }) => name));
  }

  /** Where the pulses on the pins have taken X, Y and Z. */
  get position() {
    return this.motors.slice(0, 3).map((motor) => motor.position / PULSES_A_MM);
  }

  async order(order) {
    this.#child.stdin.write(`${JSON.stringify(order)}\n`);
    const { value: line, done } = await this.#answers.next();
    if (done) throw new Error(`the control ended at ${JSON.stringify(order)}`);
    const { bytes, value, readout, panel, busy, connection } = JSON.parse(line);
    this.board.usb.write(Uint8Array.from(bytes));
    [this.readout, this.connection, this.#panel, this.#busy] = [readout, connection, panel, busy];
    return value;
  }

  async until(holds, limit = 10_000) {
    const { board } = this;
    const deadline = board.now + limit;
    while (!holds()) {
      if (board.now > deadline) throw new Error(`waited for ${holds}, ${this.connection} and ${this.state} with ${this.alarms}`);
      board.run(0.1);
      if (board.usb.hasRead) await this.order({ arrive: [...board.usb.read()] });
    }
  }

  run(milliseconds) {
    const end = this.board.now + milliseconds;
    return this.until(() => this.board.now >= end, milliseconds + 1);
  }

  /** Until the machine waits for the operator. */
  async settle() {
    await this.run(10);
    await this.until(() => !this.#busy && this.board.usb.unsent === 0);
  }

  async press(key) {
    await this.order({ tap: key });
    await this.settle();
  }

  /** Holds a key down, as a page does, until something holds. */
  async hold(key, holds) {
    for (let rounds = 0; !holds(); rounds++) {
      if (rounds === 200) throw new Error(`held ${key} in vain for ${holds}`);
      await this.order({ hold: key });
      await this.run(50);
    }
    await this.order("release");
    await this.settle();
  }

  async choose(mode, axis = 0) {
    await this.order({ panel: { ...this.#panel, switches: { ...this.#panel.switches, mode }, axis } });
    await this.settle();
  }

  async home() {
    await this.choose("Home");
    await this.press("Home");
    await this.choose("Auto");
  }

  async override(feed) {
    const { switches } = this.#panel;
    await this.order({ panel: { ...this.#panel, switches: { ...switches, overrides: { ...switches.overrides, feed } } } });
  }

  async change(machine) {
    assert.equal(await this.order({ change: describe(machine) }), true);
    await this.settle();
  }

  async replug() {
    this.board.usb.plug();
    await this.order("reconnect");
    await this.until(() => this.connection === "Disabled", 2000);
  }

  /** A word of the PLC. */
  async word(word) {
    await this.order({ word });
    // The whole window is read, a few portions with each status.
    await this.run(100);
    return this.order({ word });
  }

  async begin(program) {
    await this.order({ load: `${program}\nM30\n` });
    await this.order({ tap: "Start" });
  }

  async finish(program) {
    await this.begin(program);
    await this.settle();
  }

  /** Each tick's pulses, as the simulator gives them for the same machine. */
  simulate(program) {
    return this.order({ simulate: `${program}\nM30\n` });
  }
}
