// A reader at the page that PageControlsTest writes, with a mouse and on a phone.
const assert = require('node:assert/strict');
const { inChromium, look, sees } = require('../../../../gateway/src/test/js/browser.cjs');

const AWKWARD = '</script><img src=x onerror=alert(1)> {a|b} é';
const names = (page) => page.locator('.explorer tbody button').allTextContents();
const press = (page, locator, options) => (page.viewportSize().width < 500 ? locator.tap(options) : locator.click(options));

async function theExplorerSearchesSortsAndShowsARow(page) {
  assert.deepEqual((await names(page)).slice(0, 2), [AWKWARD, 'Station 1']);
  await sees(page, '.chosen + .detail', `About ${AWKWARD}`);
  await press(page, page.getByRole('button', { name: 'Show more' }));
  assert.equal((await names(page)).length, 35);

  const heading = page.locator('th', { hasText: 'Sessions' });
  await press(page, heading);
  assert.deepEqual([await heading.getAttribute('aria-sort'), (await names(page))[0]], ['descending', 'Station 9999']);
  await heading.locator('button').press('Enter');
  assert.deepEqual([await heading.getAttribute('aria-sort'), (await names(page))[0]], ['ascending', 'Station 1']);

  await page.getByRole('searchbox').fill('É SCRIPT');
  assert.deepEqual(await names(page), [AWKWARD]);
  await page.getByRole('searchbox').fill('nowhere');
  assert.equal(await page.locator('.explorer tbody tr').count(), 0);
  await page.getByRole('searchbox').fill('199');
  await press(page, page.getByRole('button', { name: 'Station 1995' }));
  await sees(page, '.chosen + .detail', 'About Station 1995');
  await page.getByRole('button', { name: 'Station 1199' }).press('Enter');
  await sees(page, '.chosen + .detail', 'About Station 1199');
  const inView = await page.evaluate(() => {
    document.querySelector('.explorer .scroll').scrollLeft = 1000;
    return [...document.querySelectorAll('.explorer canvas')].map((canvas) => canvas.getBoundingClientRect())
      .map((box) => box.left >= 0 && box.right <= innerWidth && box.top >= 0 && box.top < innerHeight);
  });
  assert.deepEqual(inView, [true, true, true]);
}

async function theMapGivesTheNearestStations(page) {
  const map = page.locator('.map');
  const { width, height } = await map.boundingBox();
  // The small mark lies in the middle, under the rim of a large one.
  await press(page, map, { position: { x: width / 2, y: height / 2 } });
  assert.deepEqual(await page.locator('.ground .tip b').allTextContents(), ['Small (AC)', 'Small (DC)']);
  await press(page, map, { position: { x: width / 2 + 8, y: height / 2 } });
  assert.deepEqual(await page.locator('.ground .tip b').allTextContents(), [AWKWARD]);
  assert.deepEqual(await page.locator('.key li').allTextContents(), [`1${AWKWARD}full`]);
}

async function theMapLetsThePageScroll(page) {
  await page.evaluate(() => scrollTo(0, 0));
  const { x, y } = await page.locator('.map').boundingBox();
  if (page.viewportSize().width < 500) {
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: x + 100, y: y + 200 });
    for (const down of [160, 120, 80]) await touch('touchMove', { x: x + 100, y: y + down });
    await touch('touchEnd');
  } else {
    await page.mouse.move(x + 100, y + 100);
    await page.mouse.wheel(0, 200);
  }
  await page.waitForFunction(() => scrollY > 50);
}

async function aFoldDrawsWhenItOpens(page) {
  assert.equal(await page.locator('details canvas').count(), 0);
  await press(page, page.locator('summary').first());
  const canvas = await page.locator('details canvas').boundingBox();
  assert.equal(canvas.width, (await page.locator('details').first().boundingBox()).width);
}

async function printingOpensFoldsAndFitsThePaper(page) {
  await page.evaluate(() => addEventListener('beforeprint', () => {
    const edge = document.body.getBoundingClientRect().right + 1;
    window.printed = {
      drawn: document.querySelectorAll('details[open] canvas').length,
      tooWide: [...document.querySelectorAll('table, canvas')].filter((node) => node.getBoundingClientRect().right > edge).length,
    };
  }));
  await page.pdf({ format: 'A4' });
  assert.deepEqual(await page.evaluate(() => printed), { drawn: 2, tooWide: 0 });
  assert.deepEqual(await page.locator('details').evaluateAll((folds) => folds.map((fold) => fold.open)), [true, false]);
}

async function aPolicyKeepsItsStyle(page) {
  const [first, second] = await page.locator('details .chart').evaluateAll((charts) => charts.map((chart) => {
    const { color, lineStyle } = echarts.getInstanceByDom(chart).getOption().series.find(({ name }) => name.startsWith('myopic'));
    return [color, lineStyle.type];
  }));
  assert.deepEqual(first, second);
}

inChromium(async ([desktop, phone]) => {
  for (const page of [desktop, phone]) {
    page.setDefaultTimeout(30000);
    await theMapGivesTheNearestStations(page);
    await theExplorerSearchesSortsAndShowsARow(page);
    await aFoldDrawsWhenItOpens(page);
    await look(page, 'report');
    await theMapLetsThePageScroll(page);
    assert.equal(await page.locator('img').count(), 0);
  }
  await printingOpensFoldsAndFitsThePaper(desktop);
  await aPolicyKeepsItsStyle(desktop);
});
