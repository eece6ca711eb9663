// Removes all that the page keeps in this browser. It is done between two loads, when nothing can save again.

import { LOCK } from "../usb/port";

/** Other sites on the same host share the browser's storage. */
const OURS = "talas";
const WISH = "talas.clear";

const tabs = new BroadcastChannel(WISH);
let leaving = false;

// It is the first listener, so the page does not ask whether to leave.
addEventListener("beforeunload", (event) => {
  if (leaving) event.stopImmediatePropagation();
});

/** Other tabs go too, or they would save their work again. */
tabs.onmessage = restart;

function restart(): void {
  leaving = true;
  sessionStorage.setItem(WISH, "");
  // The fragment may hold somebody's program.
  history.replaceState(null, "", location.pathname);
  location.reload();
}

/** False if a tab is connected to a real machine, which must not lose its page or its settings. */
export async function clear(): Promise<boolean> {
  if (isSecureContext && (await navigator.locks.query()).held?.some(({ name }) => name === LOCK)) return false;
  tabs.postMessage(null);
  restart();
  return true;
}

function deleteDatabase(name: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    Object.assign(indexedDB.deleteDatabase(name), { onsuccess: resolve, onerror: reject });
  });
}

/** Before the page starts. Tells whether that succeeded, or nothing if it was not asked for. */
export async function finishClearing(): Promise<boolean | undefined> {
  try {
    if (sessionStorage.getItem(WISH) === null) return undefined;
  } catch {
    return undefined;
  }
  try {
    for (const storage of [sessionStorage, localStorage]) {
      for (const key of Object.keys(storage)) if (key.startsWith(OURS)) storage.removeItem(key);
    }
    const names = (await indexedDB.databases()).map(({ name }) => name ?? "");
    await Promise.all(names.filter((name) => name.startsWith(OURS)).map(deleteDatabase));
    return true;
  } catch {
    return false;
  }
}
