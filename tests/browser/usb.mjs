// Stands in for the browser's USB object, in the page and its workers, with an emulated board behind it.
//
// Each has its own socket to the test, so a worker's transfers do not pass through the page.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { descriptorsIn } from "../bridge/usb.mjs";

/** The board runs this many milliseconds past the host's last write. So a busy computer is no silent host. */
const CREDIT = 12;
/** Real milliseconds for each of the board's in slow motion. */
const CRAWL = 50;
const [INTERFACE, ENDPOINT] = [4, 5];

/** Runs in the browser. */
function standIn() {
  const [usb, waiting] = [new EventTarget(), new Map()];
  let [socket, calls] = [undefined, 0];
  const connect = () =>
    new Promise((opened) => {
      const own = new WebSocket(`ws://${location.host}`);
      own.onopen = () => opened(own);
      own.onmessage = ({ data }) => {
        const { id, result, error, event } = JSON.parse(data);
        if (event) return usb.dispatchEvent(new Event(event));
        const [resolve, reject] = waiting.get(id);
        waiting.delete(id);
        return error ? reject(new DOMException(error, error)) : resolve(result);
      };
    });
  const call = async (name, ...values) => {
    const own = await (socket ??= connect());
    own.send(JSON.stringify({ id: ++calls, name, values }));
    return new Promise((...ends) => waiting.set(calls, ends));
  };
  const device = ({ plugging, ...facts }) => ({
    ...facts,
    open: () => call("open", plugging),
    close: () => call("close", plugging),
    claimInterface: (number) => call("claim", plugging, number),
    transferOut: (endpoint, bytes) => call("write", plugging, endpoint, [...bytes]),
    transferIn: async (endpoint) => ({
      status: "ok",
      data: new DataView(Uint8Array.from(await call("read", plugging, endpoint)).buffer),
    }),
  });
  usb.getDevices = async () => (await call("list")).map(device);
  if (globalThis.document) usb.requestDevice = async ({ filters }) => device(await call("choose", filters));
  Object.defineProperty(navigator, "usb", { value: usb, configurable: true });
}

/** Just enough of a WebSocket server: whole text messages under 64 KB. */
function accept(request, socket, heard) {
  const key = `${request.headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
  const proof = createHash("sha1").update(key).digest("base64");
  socket.write(`HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${proof}\r\n\r\n`);
  socket.setNoDelay().on("error", () => socket.destroy());
  let rest = Buffer.alloc(0);
  socket.on("end", () => socket.destroy());
  socket.on("data", (bytes) => {
    for (rest = Buffer.concat([rest, bytes]); rest.length >= 6; ) {
      const short = rest[1] & 127;
      const [length, start] = short < 126 ? [short, 6] : [rest.readUInt16BE(2), 8];
      if (rest.length < start + length) return;
      if ((rest[0] & 15) === 8) return socket.destroy();
      const text = rest.subarray(start, start + length).map((byte, at) => byte ^ rest[start - 4 + (at % 4)]);
      rest = rest.subarray(start + length);
      heard(JSON.parse(text));
    }
  });
}

function send(socket, message) {
  const text = Buffer.from(JSON.stringify(message));
  const length = text.length < 126 ? [text.length] : [126, text.length >> 8, text.length & 255];
  if (!socket.destroyed) socket.write(Buffer.concat([Buffer.from([0x81, ...length]), text]));
}

/** The computer's USB port. */
export class Port {
  /** The name of the error with which the system refuses to open the device. */
  refusal;
  /** How many such devices the browser lists. */
  copies = 1;
  /** Changes each transfer from the board. */
  alter = (bytes) => bytes;
  /** While this holds the board runs in slow motion, so that a test can act at a chosen point of a move. */
  crawls = () => false;
  #sockets = new Set();
  #server = createServer();
  #granted = false;
  #plugging = 0;
  #facts;
  #owner;
  #reader;
  #until = 0;
  #running = false;

  constructor(board) {
    this.board = board;
  }

  /** Gives the address at which the site at `origin` has this port. Only its workers' script differs there. */
  async attach(profile, origin) {
    const script = `(${standIn})();`;
    await profile.addInitScript(script);
    this.#server.on("request", async ({ url }, response) => {
      const answer = await fetch(new URL(url, origin));
      const body = Buffer.from(await answer.arrayBuffer());
      response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") ?? "text/plain" });
      response.end(url.endsWith("/worker.js") ? script + body : body);
    });
    this.#server.on("upgrade", (request, socket) => {
      this.#sockets.add(socket);
      socket.on("close", () => this.#sockets.delete(socket) && this.#release(socket, "AbortError"));
      accept(request, socket, ({ id, name, values }) =>
        this.#answer(socket, name, values).then(
          (result) => send(socket, { id, result }),
          (error) => (typeof error === "string" ? send(socket, { id, error }) : Promise.reject(error)),
        ),
      );
    });
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${this.#server.address().port}/`;
  }

  close() {
    this.#until = 0;
    this.#sockets.forEach((socket) => socket.destroy());
    this.#server.close().closeAllConnections();
  }

  get isClaimed() {
    return this.#owner !== undefined;
  }

  plug() {
    const { usb } = this.board;
    usb.plug();
    const interfaces = [];
    for (const part of descriptorsIn(usb.configuration)) {
      if (part[1] === INTERFACE) interfaces.push({ interfaceNumber: part[2], alternate: { endpoints: [] } });
      if (part[1] !== ENDPOINT) continue;
      const [direction, type] = [part[2] & 0x80 ? "in" : "out", [undefined, "isochronous", "bulk", "interrupt"][part[3] & 3]];
      interfaces.at(-1).alternate.endpoints.push({ endpointNumber: part[2] & 15, direction, type });
    }
    this.#facts = {
      plugging: ++this.#plugging,
      vendorId: usb.device.readUInt16LE(8),
      productId: usb.device.readUInt16LE(10),
      serialNumber: usb.device[16] ? usb.string(usb.device[16]) : null,
      configuration: { interfaces },
    };
    if (this.#granted) this.#sockets.forEach((socket) => send(socket, { event: "connect" }));
  }

  unplug() {
    this.board.usb.unplug();
    [this.#facts, this.#until] = [undefined, 0];
    this.#release(this.#owner, "NetworkError");
  }

  #release(socket, error) {
    if (socket !== this.#owner) return;
    this.#reader?.reject(error);
    [this.#owner, this.#reader] = [];
  }

  async #answer(socket, name, [first, number, bytes]) {
    const [facts, { usb }] = [this.#facts, this.board];
    if (name === "list") return this.#granted && facts ? Array(this.copies).fill(facts) : [];
    if (name === "choose") {
      const fits = ({ vendorId, productId }) => vendorId === facts?.vendorId && productId === facts?.productId;
      if (!first.some(fits)) throw "NotFoundError";
      this.#granted = true;
      return facts;
    }
    if (first !== facts?.plugging) throw "NotFoundError";
    if (name === "open") return this.refusal && Promise.reject(this.refusal);
    if (name === "close") return this.#release(socket, "AbortError");
    if (name === "claim") {
      if (this.#owner || number !== usb.bulk.interface) throw "NetworkError";
      return void (this.#owner = socket);
    }
    if (socket !== this.#owner || number !== usb.bulk[name === "read" ? "in" : "out"]) throw "NotFoundError";
    if (name === "read") {
      return new Promise((resolve, reject) => {
        this.#reader = { resolve, reject };
        this.#deliver();
      });
    }
    usb.write(Uint8Array.from(bytes));
    this.#until = this.board.now + CREDIT;
    if (!this.#running) this.#run();
    return { status: "ok" };
  }

  #deliver() {
    if (!this.#reader || !this.board.usb.hasRead) return;
    this.#reader.resolve([...this.alter(this.board.usb.read())]);
    this.#reader = undefined;
  }

  /** Never faster than real time, in which the page renews a held key. */
  async #run() {
    let due = performance.now();
    for (this.#running = true; this.board.now < this.#until; ) {
      this.board.run(1);
      this.#deliver();
      if (this.board.isInLoader) this.unplug();
      due = Math.max(due + (this.crawls() ? CRAWL : 1), performance.now());
      const ahead = due - performance.now();
      await (ahead > 1 ? sleep(ahead) : nextTurn());
    }
    this.#running = false;
  }
}
