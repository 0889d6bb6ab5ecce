// What the demo must teach. LivePageTest serves it.
const { inChromium, look, sees } = require('../../../../gateway/src/test/js/browser.cjs');

async function teaches(page) {
  await sees(page, '#tour', 'This is a demo', 'made up');
  await sees(page, '#state', 'Pricing on', 'load control on');
  await sees(page, '#lessons li', 'Cars share', /Retail Park has [34] cars, limited to [\d.]+\skW \+/, /limit (120|60)\skW/);
  await sees(page, '#lessons li', /Curtail\w+ to 60\skW/);
  await sees(page, '#lessons li', /rose from [\d.]+ to [\d.]+: \d cars? there/);
  await sees(page, '#lessons li', /routed from \w.* free.* to \w/);
  await sees(page, '#activity li', 'rose', 'would displace');
  await sees(page, '#stations tr', 'Ring Road', 'silent charger');
  await look(page, 'demo');
  await page.click('#stations a:has-text("Retail Park")');
  await sees(page, '#chargers tr', 'retail-1', /Taken[\d.]+\skW[\d.]+\skW/);
  await look(page, 'demo-station');
}

inChromium((pages) => Promise.all(pages.map(teaches)));
