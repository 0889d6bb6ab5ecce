// The console with 10,000 stations. ConsoleBrowserTest serves them, and does what `ask` prints.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { inChromium, look, sees } = require('./browser.cjs');

async function ask(what) {
  console.log(`do ${what}`);
  await once(process.stdin, 'data');
}

const row = (page, id) => page.locator(`#stations tr[data-key="${id}"]`);
const opacity = (locator) => locator.evaluate((node) => Number(getComputedStyle(node).opacity));
const inView = async (page) => Number((await page.innerText('#map-note')).match(/^[\d,]+/)[0].replace(',', ''));

async function search(page, text, found) {
  await page.fill('#q', text);
  await sees(page, '#matches', found);
}

async function signsIn(page) {
  const offer = async (token) => {
    await page.fill('#token', token);
    await page.click('#sign-in button');
  };
  await sees(page, '#sign-in');
  assert.equal(await page.textContent('#token-answer'), '');
  await offer('a guess ☃');
  await sees(page, '#token-answer', 'does not know that token');
  await look(page, 'sign-in');
  await offer('an-app-in-a-test-01');
  await sees(page, '#token-answer', 'lacks the right monitor');
  await offer('a-monitor-in-a-test');
  await sees(page, '#matches', 'Found 10,000');
  await page.reload();
  await sees(page, '#map-note', '10,000 stations in view');
  await sees(page, '#state', 'Pricing on', 'load control advises only');
  assert(await page.isHidden('#tour'));
  assert.equal(await page.evaluate(() => localStorage.length + document.cookie.length), 0);
  await look(page, 'network');
}

async function fetchesAndDrawsLittle(page) {
  for (const [path, most] of [['/v1/console?', 5000], ['/v1/console/map?', 10000]]) {
    const request = await page.waitForEvent('requestfinished', (finished) => finished.url().includes(path));
    const { responseBodySize } = await request.sizes();
    assert(responseBodySize < most, `${path} took ${responseBodySize} bytes`);
  }
  assert((await page.locator('*').count()) < 2500);
}

async function findsStations(page) {
  await page.locator('#scroll').evaluate((box) => box.scrollTo(0, 900));
  const [box, heading] = await Promise.all(['#scroll', '#headings th >> nth=0'].map((part) => page.locator(part).boundingBox()));
  assert(Math.abs(heading.y - box.y) < 2, 'The headings have scrolled away.');
  await page.click('#next');
  await sees(page, '#matches', '51 to 100');
  await page.click('#headings >> text=Places');
  await sees(page, '#matches', ' 1 to 50');
  assert.equal(await page.locator('#stations .condition.full').count(), 50);
  await page.click('#totals a:has-text("Full")');
  await sees(page, '#matches', 'Found 101;');
  await sees(page, '#map-note', /^101 stations/);
  await page.selectOption('#show', 'attention');
  await sees(page, '#matches', 'Found 2.');
  await sees(page, '#stations tr', 'over its limit', '72.5', 'limit 60');
  await sees(page, '#stations tr', '<img src=x> & <b>bold</b>', 'Not reporting');
  await page.click('#stations a:has-text("bold")');
  await sees(page, '#about', '<b>bold</b>', 'id odd/#&');
  assert.equal(await page.locator('img, b').count(), 0);
  await page.goBack();
  await page.selectOption('#show', '');
  await search(page, 'nowhere', 'No station matches');
}

async function coloursAgree(page) {
  const colour = (selector) => page.locator(selector).evaluate((node) => getComputedStyle(node, '::before').backgroundColor);
  for (const [text, id, name, words] of [['night', 'shut', 'closed', 'Closed'], ['s9901-1', 's9901', 'tight', 'Nearly full1 of 4 free']]) {
    await page.fill('#q', text);
    await sees(page, `#stations tr[data-key="${id}"]:only-child`, words);
    const shown = await colour('#stations .condition');
    assert.equal(shown, await colour(`#legend .${name}`));
    assert.notEqual(shown, await colour('#legend .room'));
    await page.waitForFunction((wanted) => {
      const map = document.getElementById('map');
      const [red, green, blue] = map.getContext('2d').getImageData(map.width / 2 - 9, map.height / 2, 1, 1).data;
      return `rgb(${red}, ${green}, ${blue})` === wanted;
    }, shown);
  }
  await page.click('#map');
  await sees(page, '#about', 'Mill Lane 9901');
  await page.click('#back');
  await search(page, '', 'Found 10,000');
  assert.deepEqual((await page.innerText('body')).match(/\d of [\d,]+(?![\d,]| free)/g), null);
}

async function zooms(page) {
  await sees(page, '#map-note', /^10,000 /);
  for (let step = 0; step < 5; step++) await page.click('#zoom-in');
  await sees(page, '#map-note', 'The number is free places');
  const few = await inView(page);
  assert(few > 0 && few <= 40);
  await look(page, 'zoomed');
  await page.click('#fit');
  await sees(page, '#map-note', /^10,000 /);
  if (page.viewportSize().width > 500) {
    await page.hover('#map');
    await page.mouse.wheel(0, -600);
  } else {
    await page.locator('#map').scrollIntoViewIfNeeded();
    const { x, y, width, height } = await page.locator('#map').boundingBox();
    const device = await page.context().newCDPSession(page);
    const fingers = (apart) => [-apart, apart].map((offset, id) => ({ id, x: x + width / 2 + offset, y: y + height / 2 }));
    for (const [type, touchPoints] of [['touchStart', fingers(20)], ['touchMove', fingers(50)], ['touchMove', fingers(90)], ['touchEnd', []]]) {
      await device.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
  }
  await sees(page, '#map-note', /^(\d,)?\d{3} stations/);
}

async function showsFeedsAndAStation(page) {
  await sees(page, '#activity li', 'routed from a (0 of 2 free', 'to b');
  await sees(page, '#activity li', 'a rose from 0.50', '2 cars there');
  await sees(page, '#rejects li', 'bad_time', '500', 'Report 0 is');
  await sees(page, '#rejects li', 'unknown_charger', '<b>bold</b>');
  await page.click('#power a:has-text("yard")');
  await sees(page, '#why', 'normally 0.50', 'would displace');
  await sees(page, '#load', /Load 72.5\skW, limit 60/, 'Curtailed to 60', 'Curtailment to 40', 'Breach: yard');
  await sees(page, '#chargers tr', 'A2', 'Draws over its limit', '30', '44.5');
  assert.equal(await page.locator('#day figure:last-of-type rect').count(), 97);
  await look(page, 'station');
  await page.reload();
  await page.click('#back');
}

// The selected row moves to the top, and one of its cells changes.
async function keepsASelection(pages) {
  for (const page of pages) {
    await search(page, 'high street s999', 'Found 2.');
    await row(page, 's9995').locator('a').selectText();
  }
  await ask('take a place');
  for (const page of pages) {
    await sees(page, '#stations tr:first-child', '9995', '3 of 4 free');
    assert.equal(await page.evaluate(() => getSelection().toString()), 'High Street 9995');
  }
}

async function saysWhatIsOld(pages) {
  await ask('refuse a list');
  await ask('stall');
  for (const page of pages) {
    await sees(page, '#refused', 'was refused', 'line 7');
    await sees(page, '#stalled', 'all stations', /5\smin ago/);
    await sees(page, '#stations tr', 'Out of date', /4 of 4 free 5\smin ago/);
    await sees(page, '#free', 'none known');
    assert((await opacity(row(page, 's9990'))) < 1);
    await look(page, 'stalled');
  }
  await ask('stop');
  for (const page of pages) {
    await sees(page, '#gone', 'does not answer', /08:21:00, and [1-9]\d*\ss old/);
    assert((await opacity(page.locator('#network'))) < 1);
    await look(page, 'gone');
  }
}

inChromium(async (pages) => {
  for (const check of [signsIn, fetchesAndDrawsLittle, findsStations, coloursAgree, zooms, showsFeedsAndAStation]) {
    await Promise.all(pages.map(check));
  }
  await keepsASelection(pages);
  await saysWhatIsOld(pages);
});
