// The USB port of one bridge: found, opened and read for as long as it is wanted, whatever its cable does.

const VENDOR = 0x1209;
const PRODUCT = 0x0001;
export const LOCK = "talas-bridge";
/** Milliseconds: for the tab before a reload to let go of the lock, and between two tries to open the device. */
const LOCK_PATIENCE = 3000;
const RETRY = 1000;
/** A transfer ends with the first short packet, so this is only its limit. */
const MOST_BYTES = 4096;

/** The names are those of `Plug` in wasm/messages. */
export type Plug = "Absent" | "Several" | "Denied" | "Busy" | "OtherTab" | "Open";

export interface Listener {
  plug(state: Plug): void;
  arrive(bytes: Uint8Array): void;
  /** The port can take bytes again. */
  drained(): void;
}

interface Session {
  device: USBDevice;
  outlet: number;
  writing: boolean;
}

function bulk(endpoints: USBEndpoint[], direction: "in" | "out"): number | undefined {
  return endpoints.find((own) => own.type === "bulk" && own.direction === direction)?.endpointNumber;
}

async function claim(device: USBDevice): Promise<[number, number]> {
  await device.open();
  if (!device.configuration) await device.selectConfiguration(1);
  for (const { interfaceNumber, alternate } of device.configuration?.interfaces ?? []) {
    const [inlet, outlet] = [bulk(alternate.endpoints, "in"), bulk(alternate.endpoints, "out")];
    if (inlet === undefined || outlet === undefined) continue;
    await device.claimInterface(interfaceNumber);
    return [inlet, outlet];
  }
  throw new Error("the device has no pair of bulk endpoints");
}

export class Port {
  private closed = false;
  private session?: Session;
  private endPause?: () => void;

  constructor(
    readonly serial: string,
    private readonly listener: Listener,
  ) {
    navigator.locks.request(LOCK, { signal: AbortSignal.timeout(LOCK_PATIENCE) }, () => this.keepOpen()).catch(
      (error: unknown) => {
        if (error instanceof DOMException && ["TimeoutError", "AbortError"].includes(error.name)) this.tell("OtherTab");
        else reportError(error);
      },
    );
  }

  /** One write at a time, so that nothing stale piles up in the browser behind a board that has stalled. */
  write(take: () => Uint8Array): void {
    const session = this.session;
    if (!session || session.writing) return;
    const bytes = take();
    if (bytes.length === 0) return;
    session.writing = true;
    session.device.transferOut(session.outlet, bytes).then(
      ({ status }) => {
        if (status !== "ok") return void hangUp(session.device);
        session.writing = false;
        if (!this.closed) this.listener.drained();
      },
      () => hangUp(session.device),
    );
  }

  close(): void {
    this.closed = true;
    this.endPause?.();
    if (this.session) void hangUp(this.session.device);
  }

  private tell(state: Plug): void {
    if (!this.closed) this.listener.plug(state);
  }

  private async keepOpen(): Promise<void> {
    while (!this.closed) {
      const [device, another] = (await navigator.usb.getDevices()).filter(
        (own) => own.vendorId === VENDOR && own.productId === PRODUCT && (own.serialNumber ?? "") === this.serial,
      );
      // Boards that cannot be told apart may drive different machines.
      this.tell(another ? "Several" : device ? await this.stream(device) : "Absent");
      if (device) await hangUp(device);
      await this.pause();
    }
  }

  /** Keeps a read pending until the device fails or is closed, and tells what is left. */
  private async stream(device: USBDevice): Promise<Plug> {
    let inlet, outlet;
    try {
      [inlet, outlet] = await claim(device);
    } catch (error) {
      const name = error instanceof Error ? error.name : "";
      return name === "SecurityError" ? "Denied" : name === "NotFoundError" ? "Absent" : "Busy";
    }
    this.session = { device, outlet, writing: false };
    this.tell("Open");
    while (!this.closed) {
      const result = await device.transferIn(inlet, MOST_BYTES).catch(() => undefined);
      if (result?.status !== "ok" || this.closed) break;
      const { data } = result;
      if (data) this.listener.arrive(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    }
    this.session = undefined;
    return "Absent";
  }

  /** A device that is plugged in ends it early. */
  private pause(): Promise<void> {
    return new Promise((resolve) => {
      const end = () => {
        clearTimeout(timer);
        navigator.usb.removeEventListener("connect", end);
        resolve();
      };
      const timer = setTimeout(end, this.closed ? 0 : RETRY);
      navigator.usb.addEventListener("connect", end);
      this.endPause = end;
    });
  }
}

/** It fails the pending read too. A device that has been pulled out cannot be closed, and need not be. */
function hangUp(device: USBDevice): Promise<void> {
  return device.close().catch(() => undefined);
}
