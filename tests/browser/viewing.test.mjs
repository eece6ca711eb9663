// The 3D view, and the page as a whole: languages, themes, sizes and hosts.

import assert from "node:assert/strict";
import { createServer, get } from "node:http";
import { Talas, pageTests } from "./page.mjs";
import { BLOCK, SLOT } from "./programs.mjs";

const test = pageTests();

async function middle(talas) {
  const { x, y, width, height } = await talas.page.locator("canvas").boundingBox();
  return [x + width / 2, y + height / 2];
}

test("each view and gesture gives another picture, and 3D goes back", async (talas) => {
  const { mouse } = talas.page;
  const [x, y] = await middle(talas);
  const drag = async (button) => {
    await mouse.move(x, y);
    await mouse.down({ button });
    await mouse.move(x + 60, y + 30, { steps: 2 });
    await mouse.up({ button });
  };
  const after = async (action) => {
    await action();
    // The buttons lie over the picture, and change under the pointer.
    await mouse.move(x, y);
    return (await talas.picture()).toString("base64");
  };
  const pictures = [];
  for (const name of ["3D", "Top", "Front", "Right"]) pictures.push(await after(() => talas.press(name)));
  for (const button of ["left", "right"]) pictures.push(await after(() => drag(button)));
  pictures.push(await after(() => mouse.wheel(0, -300)));
  pictures.push(await after(() => talas.page.keyboard.press("ArrowLeft")));
  assert.equal(new Set(pictures).size, pictures.length);
  assert.ok((await after(() => talas.press("3D"))) === pictures[0]);
});

test("a click on a move finds its line, and a line marks its move", async (talas) => {
  await talas.open({ "slot.nc": SLOT });
  await talas.setStock(...BLOCK);
  await talas.press("Top");
  await talas.picture();
  // The slot runs through the middle of the block.
  await talas.page.mouse.click(...(await middle(talas)));
  await talas.shows(".cm-activeLine", "X80.");
  await talas.shows(".legend", "Selected line");

  await talas.page.locator(".cm-line", { hasText: "S8000" }).click();
  await talas.page.locator(".legend .chosen").waitFor({ state: "detached" });
  const unmarked = await talas.picture();
  await talas.page.locator(".cm-line", { hasText: "X80." }).click();
  await talas.shows(".legend", "Selected line");
  assert.notDeepEqual(await talas.picture(), unmarked);
});

test(
  "a Turkish browser gets Turkish, with points in its numbers, and a choice outlasts a reload",
  async (talas) => {
    await talas.open({ "yay.nc": "G0 X1.5\nG2 X31.5 R10. F100.\n" });
    await talas.shows(".badge", "Simülasyon");
    await talas.shows(".problem", "Satır 2");
    assert.equal(await talas.page.locator(".position .work").last().innerText(), "200.000");
    await talas.speak("English");
    await talas.shows(".problem", "Line 2");
    await talas.until({ saved: "saved" });
    await talas.reload();
    await talas.shows(".badge", "Simulation");
  },
  { locale: "tr-TR" },
);

test(
  "the theme follows the system until it is chosen",
  async (talas) => {
    const theme = () => talas.page.locator("html").getAttribute("data-theme");
    assert.equal(await theme(), "dark");
    await talas.press("Switch to the light theme");
    await talas.reload();
    assert.equal(await theme(), "light");
  },
  { colorScheme: "dark" },
);

test("at 1366×768 nothing needs scrolling, in either language, and every control has a name", async (talas) => {
  for (const language of ["Türkçe", "English"]) {
    await talas.speak(language);
    const overflowing = await talas.page.evaluate(() =>
      [...document.querySelectorAll("html, .bar, .panel, .readout, .timeline, .operator button")]
        .filter((part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1)
        .map((part) => part.className),
    );
    assert.deepEqual(overflowing, []);
  }
  for (const view of ["Run", "Set-up"]) {
    await talas.press(view);
    const tree = await talas.page.locator("body").ariaSnapshot();
    assert.doesNotMatch(tree, /- (button|slider|textbox|combobox)(:| \[|$)/m);
  }
});

test("it works under a sub-path with no special headers, and calls no other host", async (_, { profile, address }) => {
  const proxy = createServer((request, response) => {
    if (!request.url.startsWith("/class/cnc/")) return response.writeHead(404).end();
    get(new URL(request.url.slice("/class/cnc/".length), address), (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, { "content-type": answer.headers["content-type"] }));
    });
  });
  await new Promise((done) => proxy.listen(0, "127.0.0.1", done));
  try {
    const [base, fetched] = [`http://127.0.0.1:${proxy.address().port}/class/cnc/`, []];
    profile.on("request", (request) => fetched.push(request.url()));
    const talas = await Talas.visit(profile, base);
    await talas.finishInstantly();
    assert.deepEqual([...talas.errors, ...fetched.filter((url) => !url.startsWith(base))], []);
  } finally {
    proxy.close();
    proxy.closeAllConnections();
  }
});

test("the panel fits and names its keys in every mode, in either language", async (talas) => {
  await talas.press("More switches");
  for (const language of ["English", "Türkçe"]) {
    await talas.speak(language);
    for (const mode of ["MDI", "EDIT", "JOG", "MPG", "HOME"]) {
      await talas.press(mode);
      await talas.until({});
      const overflowing = await talas.page.evaluate(() =>
        [...document.querySelectorAll("html, .panel, .readout, .mode-part, :is(.operator, .drawer) button")]
          .filter((part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1)
          .map((part) => part.className || part.innerText),
      );
      assert.deepEqual(overflowing, [], mode);
      assert.doesNotMatch(await talas.page.locator("main").ariaSnapshot(), /- (button|slider|textbox)(:| \[|$)/m);
    }
  }
});
