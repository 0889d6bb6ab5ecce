// Chromium for the console's tests. With EVAC_SCREENSHOTS set to a folder, they leave pictures there.
const assert = require('node:assert/strict');
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { chromium } = require('playwright-core');

const faults = [];

async function open(browser, url, width) {
  const phone = width < 500;
  const context = await browser.newContext({ viewport: { width, height: 844 }, hasTouch: phone, isMobile: phone, locale: 'en-GB', timezoneId: 'UTC' });
  const page = await context.newPage();
  page.setDefaultTimeout(120000);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || faults.push(`It asked for ${request.url()}`));
  await page.goto(url);
  return page;
}

/** Waits until a visible element has all these strings and patterns. */
const sees = (page, selector, ...texts) =>
  texts.reduce((found, hasText) => found.filter({ hasText }), page.locator(selector)).first().waitFor();

/** Checks that nothing is wider than the screen. */
async function look(page, name) {
  const { width } = page.viewportSize();
  const spill = await page.evaluate(() => [document.documentElement.scrollWidth, ...[...document.querySelectorAll('#scroll, .card')].map((node) => node.scrollWidth - node.clientWidth)]);
  assert.deepEqual(spill, [width, ...spill.slice(1).fill(0)], `${name} at ${width} px scrolls sideways`);
  for (const colorScheme of process.env.EVAC_SCREENSHOTS ? ['dark', 'light'] : []) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(process.env.EVAC_SCREENSHOTS, `${name}-${width}-${colorScheme}.png`), fullPage: true });
  }
}

/** Runs `checks` with a page of each width, at the URL that is the script's argument. */
async function inChromium(checks) {
  const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium')).find(existsSync);
  assert(executablePath, 'There is no chromium on the PATH. Install it.');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    await checks([await open(browser, process.argv[2], 1280), await open(browser, process.argv[2], 390)]);
    assert.deepEqual(faults, []);
    console.log('passed');
  } catch (error) {
    console.log(error, faults);
    for (const page of browser.contexts().flatMap((context) => context.pages())) console.log(await page.innerText('body'));
    process.exitCode = 1;
  }
  await browser.close();
  process.exit();
}

module.exports = { inChromium, look, sees };
