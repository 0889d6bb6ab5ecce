// Shows /v1/overview, asked for once a second. The token stays in this tab's memory.
import { byId, html, money } from './dom.js';
import { drawMap } from './map.js';

let token = '';

const clock = (time) => new Date(time).toLocaleTimeString();
const entry = (time, text, kind = '') => html('li', { class: kind }, html('time', {}, clock(time)), text);

function list(id, items) {
  byId(id).replaceChildren(...(items.length ? items : [html('li', { class: 'note' }, 'None.')]));
}

function say(text, trouble) {
  byId('state').textContent = text;
  byId('state').classList.toggle('trouble', trouble);
}

function priceNote(station) {
  if (station.stale) return station.heard_at ? 'stale' : 'no telemetry yet';
  if (station.price > station.normal_price) return `normally ${money(station.normal_price)}`;
  return station.shadow_price > station.price ? `would be ${money(station.shadow_price)}` : '';
}

function row(station) {
  const taken = station.places - station.free;
  const kind = `${station.speed_class.toUpperCase()}${station.access === 'restricted' ? ', restricted' : ''}`;
  const load = station.places ? `${taken} of ${station.places}` : 'out of service';
  const surcharge = station.price > station.normal_price ? 'surcharge' : '';
  return html(
    'tr',
    {},
    html('td', {}, station.name, html('small', {}, kind)),
    html('td', {}, html('meter', { max: station.places, high: 0.9 * station.places, value: taken }), html('small', {}, load)),
    html('td', {}, station.on_the_way ?? 0),
    html('td', { class: surcharge }, money(station.price), html('small', {}, priceNote(station))),
    ...[station.served, station.blocked, station.routed_in].map((count) => html('td', {}, count ?? 0)),
  );
}

function showActivity(overview) {
  const names = new Map(overview.stations.map((station) => [station.id, station.name]));
  const name = (item) => names.get(item.station) ?? item.station;
  const prices = overview.price_changes.map((change) => {
    const shadow = change.shadow_price > change.price ? `, would be ${money(change.shadow_price)}` : '';
    const text = `${name(change)}: ${money(change.price)}${shadow}${change.stale ? ', stale' : ''}`;
    return { time: change.time, text, kind: change.price > change.normal_price ? 'surcharge' : '' };
  });
  const routes = overview.reroutes.map((route) => ({ time: route.time, text: `A driver was routed to ${name(route)}` }));
  const newestFirst = [...prices, ...routes].sort((a, b) => b.time.localeCompare(a.time));
  list('activity', newestFirst.map((item) => entry(item.time, item.text, item.kind)));
}

// A site's AC and DC stations stand on one spot, so the map shows one class at a time.
function showMap(stations) {
  const choice = byId('class');
  const classes = [...new Set(stations.map((station) => station.speed_class))].sort().reverse();
  if ([...choice.options].map((option) => option.value).join() !== classes.join()) {
    choice.replaceChildren(...classes.map((name) => html('option', { value: name }, name.toUpperCase())));
  }
  choice.hidden = classes.length < 2;
  drawMap(byId('map'), stations.filter((station) => station.speed_class === choice.value));
}

function show(overview) {
  const { stations } = overview;
  const sum = (field) => stations.reduce((total, station) => total + (station[field] ?? 0), 0);
  const silent = stations.flatMap((station) => (station.silent_chargers ?? []).map((id) => `${id} at ${station.name}`));
  const totals = {
    'Free places': `${sum('free')} of ${sum('places')}`,
    Served: sum('served'),
    Blocked: sum('blocked'),
    Routed: sum('routed_in'),
    Surcharges: stations.filter((station) => station.price > station.normal_price).length,
    'Silent chargers': silent.length,
    'Recent rejects': Object.values(overview.reject_counts).reduce((total, count) => total + count, 0),
  };
  byId('totals').replaceChildren(
    ...Object.entries(totals).map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value))),
  );
  const unit = { kwh: '/kWh', session: '/session' }[overview.unit];
  byId('price-heading').textContent = unit ? `${overview.currency ?? 'Price'}${unit}` : 'Price index';
  byId('stations').replaceChildren(...stations.map(row));
  showMap(stations);
  showActivity(overview);
  list('silent', silent.map((text) => html('li', {}, text)));
  list('rejects', overview.rejects.map((reject) => entry(reject.time, `${reject.reason}: ${reject.detail}`)));
  const priced = stations.filter((station) => station.pricing).length;
  const mode = priced ? `Pricing is on at ${priced} of ${stations.length} stations` : 'Shadow mode';
  const stalled = 'The pipeline is not renewing all prices. Where it is not, the normal price holds.';
  say(overview.ready ? `${mode}, policy ${overview.policy}, ${clock(overview.time)}` : stalled, !overview.ready);
}

async function refresh() {
  let fresh = false;
  try {
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    const response = await fetch('v1/overview', { headers, signal: AbortSignal.timeout(5000) });
    const body = await response.json();
    byId('sign-in').hidden = response.status !== 401 && response.status !== 403;
    fresh = response.ok;
    if (fresh) {
      byId('view').hidden = false;
      show(body);
    } else {
      say(body.detail, true);
    }
  } catch (error) {
    say(`evac does not answer (${error.message}). What is shown is old.`, true);
  }
  byId('view').classList.toggle('old', !fresh);
  setTimeout(refresh, 1000);
}

byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  token = byId('token').value.trim();
});
refresh();
