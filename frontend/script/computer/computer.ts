// The page as a program on this computer: kept for use offline, installed, updated and cleared.

import { clear } from "./clearing";

/** The names are those of the texts under `offline`. */
type Offline = "insecure" | "fetching" | "ready" | "outdated" | "failed";

export class Computer {
  private offline: Offline = isSecureContext ? "fetching" : "insecure";
  private registration?: ServiceWorkerRegistration;
  private offer?: Event & { prompt?: () => Promise<unknown> };
  private listener?: (offline: Offline, installable: boolean) => void;
  private updating = false;

  /** How a clearing just before this load has gone. */
  cleared?: boolean;

  constructor() {
    addEventListener("beforeinstallprompt", (offer) => {
      this.offer = offer;
      this.tell(this.offline);
    });
  }

  listen(listener: (offline: Offline, installable: boolean) => void): void {
    this.listener = listener;
    this.tell(this.offline);
    if (isSecureContext) this.register().catch(() => this.tell("failed"));
  }

  install(): void {
    this.offer?.prompt?.().catch(() => undefined);
    this.offer = undefined;
    this.tell(this.offline);
  }

  /** Loads the new edition. The caller has seen to it that all is saved. */
  update(): void {
    const waiting = this.registration?.waiting;
    this.updating = true;
    // Another tab may have let it in already.
    if (waiting) waiting.postMessage(null);
    else location.reload();
  }

  clear(): Promise<boolean> {
    return clear();
  }

  private tell(offline: Offline): void {
    this.offline = offline;
    this.listener?.(offline, this.offer !== undefined);
  }

  private async register(): Promise<void> {
    const workers = navigator.serviceWorker;
    let isKept = workers.controller !== null;
    workers.addEventListener("controllerchange", () => {
      if (this.updating) location.reload();
      else this.tell(isKept ? "outdated" : "ready");
      isKept = true;
    });
    if (isKept) this.tell("ready");
    // Offline this fails, and what was kept serves on.
    const registration = await workers.register("service-worker.js").catch(() => workers.getRegistration());
    if (!registration) throw new Error("the browser keeps no service worker");
    this.registration = registration;
    const look = () => {
      const { installing, waiting, active } = registration;
      installing?.addEventListener("statechange", look);
      if (waiting && active) this.tell("outdated");
      else if (!installing && !waiting && !active) this.tell("failed");
      // A forced reload goes round the service worker, which is there all the same.
      else if (active?.state === "activated" && this.offline === "fetching") this.tell("ready");
    };
    registration.addEventListener("updatefound", look);
    look();
    // An installed page may stay open for weeks.
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden) registration.update().catch(() => undefined);
    });
  }
}
