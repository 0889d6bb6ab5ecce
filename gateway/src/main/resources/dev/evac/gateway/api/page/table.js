// The totals, the filters and one page of stations. evac searches, sorts and pages them.
import { byId, html, show } from './dom.js';
import { bar, limitText } from './power.js';
import { CONDITIONS, address, condition, kind, kw, link, money, number, places, priceNote, troubles, unit } from './words.js';

const FILTERS = { attention: 'Need attention', surcharge: 'Surcharged', curtailed: 'Curtailed', silent: 'Silent chargers', ...CONDITIONS };

// A first click gives the order that is most often wanted.
const COLUMNS = [
  ['Station', 'name'],
  ['Places', 'free'],
  ['Price', '-price'],
  ['Load', '-load'],
  ['Served', '-served'],
  ['Blocked', '-blocked'],
  ['Routed in', '-routed_in'],
];

const reverse = (sort) => (sort.startsWith('-') ? sort.slice(1) : `-${sort}`);

function heading([title, first], sort, service) {
  const active = sort === first || sort === reverse(first);
  const direction = active && (sort.startsWith('-') ? 'descending' : 'ascending');
  const href = address({ sort: active ? reverse(sort) : first, page: '' });
  return html('th', { 'aria-sort': direction }, html('a', { href }, title), title === 'Price' && html('small', {}, unit(service)));
}

function row(station, now) {
  const { load } = station;
  const coming = station.on_the_way > 0 && html('small', {}, `${station.on_the_way} on the way`);
  return html(
    'tr',
    { 'data-key': station.id, class: station.condition === 'old' && 'dim' },
    html('td', {}, link(station.id, station.name), html('small', {}, kind(station), troubles(station) && ' · ', html('span', { class: 'bad' }, troubles(station)))),
    html('td', {}, condition(station.condition), html('small', {}, places(station, now)), coming),
    html('td', { class: station.price > station.normal_price && 'surcharge' }, money(station.price), html('small', {}, priceNote(station))),
    html(
      'td',
      { class: load?.old && 'dim' },
      load ? [kw(load.load_kw), bar(load), html('small', { class: station.curtailed && 'curtailed' }, limitText(load))] : '–',
    ),
    [station.served, station.blocked, station.routed_in].map((count) => html('td', {}, number(count))),
  );
}

function showTotals({ totals, counts, service }, shown) {
  const tile = (tag, attributes, name, value, note) =>
    html(tag, attributes, html('small', {}, name), html('strong', {}, value), note && html('small', {}, note));
  const filter = (name) => {
    const href = address({ show: shown === name ? '' : name, page: '' });
    const attributes = { href, 'aria-current': shown === name, class: name === 'attention' && counts[name] > 0 && 'bad' };
    return tile('a', attributes, FILTERS[name], number(counts[name]));
  };
  const known = { id: 'free', title: 'At stations that are open, reporting and up to date' };
  const free = totals.places ? [number(totals.free), `of ${number(totals.places)} free`] : ['–', 'none known to be free'];
  byId('totals').classList.toggle('dim', service.old === service.stations);
  show(
    byId('totals'),
    tile('div', known, 'Places', ...free),
    ['attention', 'full', 'surcharge', 'curtailed'].map(filter),
    tile('div', {}, 'Served', number(totals.served), `${number(totals.routed)} routed, ${number(totals.blocked)} blocked`),
  );
}

export function showTable(summary, view) {
  const { service, counts, stations, matches, page } = summary;
  showTotals(summary, view.get('show'));
  show(
    byId('show'),
    html('option', { value: '' }, 'All stations'),
    Object.entries(FILTERS).map(([name, title]) => html('option', { value: name }, `${title} (${number(counts[name])})`)),
  );
  byId('show').value = view.get('show') ?? '';
  show(byId('headings'), html('tr', {}, COLUMNS.map((column) => heading(column, view.get('sort') ?? 'name', service))));
  show(byId('stations'), stations.map((station) => row(station, service.time)));
  byId('table').classList.toggle('no-load', service.supplies === 0);
  const before = (page - 1) * summary.page_size;
  const range = matches > summary.page_size ? `; showing ${number(before + 1)} to ${number(before + stations.length)}` : '';
  show(byId('matches'), matches ? `Found ${number(matches)}${range}.` : 'No station matches. Clear the search or the filters.');
  for (const [id, to, possible] of [['previous', page - 1, page > 1], ['next', page + 1, before + stations.length < matches]]) {
    Object.assign(byId(id), { value: to, disabled: !possible, hidden: !range });
  }
}

/** `change` takes the parameters that the user has changed. */
export function onTableChange(change) {
  let typing;
  byId('filters').addEventListener('submit', (event) => event.preventDefault());
  byId('headings').addEventListener('click', () => byId('scroll').scrollTo(0, 0));
  byId('q').addEventListener('input', () => {
    clearTimeout(typing);
    typing = setTimeout(() => change({ q: byId('q').value, page: '' }), 150);
  });
  ['show', 'class'].forEach((id) => byId(id).addEventListener('change', () => change({ [id]: byId(id).value, page: '' })));
  for (const id of ['previous', 'next']) {
    byId(id).addEventListener('click', () => {
      change({ page: byId(id).value });
      byId('list').scrollIntoView({ block: 'nearest' });
    });
  }
}
