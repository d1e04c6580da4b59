// Usage: node browse.js CHROMIUM PAGE CHECK... Opens the page anew for each of the named checks.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [executablePath, file, ...names] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
const problems = [];
page.setDefaultTimeout(30_000);
page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
page.on("pageerror", (error) => problems.push(String(error)));
page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || problems.push(`requested ${request.url()}`));

const text = (selector) => page.locator(selector).innerText();
const texts = (selector) => page.locator(selector).allInnerTexts();
const word = (pane, spelling) => page.locator(`${pane} .line span`).getByText(spelling, { exact: true });

/** Lines are laid out a frame after they come into view, and coloured a frame later. */
async function drawn() {
  await page.waitForSelector('body[aria-busy="false"]');
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

async function open(address = pathToFileURL(file).href) {
  await page.goto("about:blank");
  await page.goto(address);
  await drawn();
}

async function click(selector, options) {
  await page.click(selector, options);
  await drawn();
}

async function press(key) {
  await page.keyboard.press(key);
  await drawn();
}

const pass = (name) => `#strip button:has(b:text-is("${name}")) >> nth=0`;

async function marked(pane) {
  await page.waitForSelector(`${pane} .linked`);
  return (await page.locator(`${pane} .linked`).allTextContents()).join("");
}

const checks = {
  // These hold for any compiler.
  async passes() {
    const [facts, shown] = [await texts("#strip small"), new Set()];
    assert.match(facts[1], /^\w+ · [\d.]+ ms · [\d,]+ nodes$/);
    await press("Home");
    for (const fact of facts) {
      assert.ok((await page.locator("#right select").inputValue()).includes(fact.split(" ")[0]));
      shown.add(await page.locator("#right .code").textContent());
      await press("ArrowRight");
    }
    assert.ok(shown.size > 4 && !shown.has(""));
  },
  async origins() {
    await page.locator("#source .number").first().hover();
    assert.equal(await marked("#source"), await page.locator("#source .number").first().innerText());
    await click("#strip button >> nth=1", { modifiers: ["Shift"] });
    await page.locator("#source .number").first().hover();
    assert.equal(await marked("#left"), await marked("#source"));
  },
  async deltas() {
    await click('[data-view="changes"]');
    await click("#strip button:not(.unchanged) >> nth=2");
    await page.waitForSelector("#diff .added");
    assert.match(await text("#delta .note"), /\w+ → \w+/);
    assert.match(await text("#delta .code"), /extends|stays/);
  },

  // These are for the program in `tests/cli/explorer.rs`.
  async links() {
    await click(pass("translate-to-core"), { modifiers: ["Shift"] });
    await word("#source", "*").hover();
    assert.equal(await marked("#source"), "x * 77777");
    assert.equal(await marked("#left"), "*(x, 77777;)", "the consumer comes from around the term");
    assert.match(await marked("#right"), /mul/);
    await page.locator("#right .linked").getByText(/mul/).first().hover();
    assert.equal(await marked("#source"), "x * 77777");
  },
  async names() {
    await click(pass("translate-to-core"), { modifiers: ["Shift"] });
    for (const pane of ["#source", "#left"]) {
      await word(pane, "x").nth(1).hover();
      assert.deepEqual([await texts(`${pane} .binder`), await texts(`${pane} .use`)], [["x"], ["x"]]);
      assert.ok((await word(pane, "x").count()) > 2);
    }
  },
  async diff() {
    await click('[data-view="changes"]');
    await click(pass("expand-shorthands"));
    await page.waitForSelector("#diff .added");
    assert.match((await texts("#diff .removed")).join(), /ifz\(/);
    assert.match((await texts("#diff .added")).join(), /if .* == 0/);
    assert.match((await texts("#delta .removed")).join(), /- Ifz/);
    await press("ArrowRight");
    assert.match(await text("#diff .code"), /Nothing changed/);
  },
  async stepper() {
    await click('[data-view="steps"]');
    assert.deepEqual(await texts("#traces button"), ["fun", "core", "axcut"]);
    assert.equal((await texts("#state .redex")).join(""), "scale(2)");
    assert.equal(await text("#rule"), "▷ call");
    await press("ArrowRight");
    await click("#forward");
    await press("ArrowLeft");
    assert.match(await text("#count"), /^step 1 of/);
    assert.match(await text("#state"), /2 \* 77777/);
    await press("End");
    assert.deepEqual([await text("#state"), await text("#end")], ["155554", "Result: 155554"]);
    assert.ok(await page.isDisabled("#forward"));
    await click('#traces button:text("axcut")');
    assert.match(await text("#state"), /^env/);
    await click("#last");
    assert.match(await text("#output"), /155554/);
  },
  async address() {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await click(pass("name-arguments"));
    await word("#source", "*").click();
    await click("#theme");
    const view = async () => [await background(), await text("#right .code"), await marked("#right")];
    const before = await view();
    assert.notEqual(before[0], light);
    await open(page.url());
    assert.deepEqual(await view(), before);
    await open(`${pathToFileURL(file).href}#view=steps&trace=core&step=2&left=junk&right=999`);
    assert.match(await text("#count"), /^step 2 of/);
    assert.match(await text("#state"), /★/);
  },
  async markup() {
    assert.match(await text("#source .code"), /<\/script><img src=x onerror="window\.ran = 1"> <!-- parts -->/);
    assert.match(await text("#file"), /<b>&amp;\.sc$/);
    assert.deepEqual(await page.evaluate(() => [window.ran, document.images.length]), [undefined, 0]);
  },
  async narrow() {
    await page.setViewportSize({ width: 390, height: 800 });
    for (const view of ["changes", "steps", "compare"]) {
      await click(`[data-view="${view}"]`);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  },

  async endless() {
    await click('[data-view="steps"]');
    assert.match(await text("#end"), /cut short after 5 steps/);
  },
  async rejected() {
    assert.match(await text("#failure"), /expected type `i64`/);
  },
};

try {
  for (const name of names) {
    await open();
    await checks[name]();
    assert.deepEqual(problems, [], name);
  }
} finally {
  await browser.close();
}
