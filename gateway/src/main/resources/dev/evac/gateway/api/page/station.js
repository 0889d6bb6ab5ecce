// One station's view.
import { chart } from './chart.js';
import { byId, html, show } from './dom.js';
import { activity, orNone } from './feeds.js';
import { breach, supply } from './power.js';
import { ago, condition, counted, isServing, kind, kw, money, number, places, priceNote, troubles, unit } from './words.js';

const LEAST_WINDOWS = 9;
const STATUSES = { free: 'Free', occupied: 'Taken', held: 'Held', out: 'Out of service', unknown: 'No status yet' };
const ALERTS = {
  unconfirmed: 'Has not confirmed its limit, so it counts at full power',
  refused: 'Refused its limit, so it counts at full power',
  no_answer: 'Has not confirmed this limit for over a minute',
  overdraws: 'Draws over its limit, so it counts at full power',
};

const card = (id, title, ...children) => html('section', { id, class: 'card', 'data-key': id }, html('h2', {}, title), children);

function heading(detail, now) {
  const { station } = detail;
  const facts = [
    kind(station),
    `id ${station.id}`,
    detail.zone && `zone ${detail.zone}`,
    detail.heard_at ? `last report ${ago(detail.heard_at, now)}` : 'no report yet',
  ];
  const figures = [places(station, now), isServing(station) && `${station.on_the_way} on the way`];
  return card(
    'about',
    station.name,
    html('p', {}, condition(station.condition), figures.filter(Boolean).map((figure) => ` · ${figure}`)),
    troubles(station) && html('p', { class: 'bad' }, `Needs attention: ${troubles(station)}.`),
    html('small', {}, facts.filter(Boolean).join(' · ')),
    html('small', {}, `Since it was listed: ${number(station.served)} served, ${number(station.routed_in)} routed in, ${number(station.blocked)} reported as blocked.`),
  );
}

const price = ({ station, service, why, tariff, rate_per_hour: rate, threshold_per_hour: threshold }) =>
  card(
    'why',
    'Price, and why',
    html('p', {}, html('strong', { class: station.price > station.normal_price ? 'large surcharge' : 'large' }, money(station.price)), ` ${[unit(service), priceNote(station)].filter(Boolean).join(', ')}`),
    html('p', {}, why),
    tariff !== null && html('p', {}, `Sessions are billed by the tariff ${tariff}.`),
    html('small', {}, `Its rate is ${number(rate)} drivers an hour, and it meets its target for blocking up to ${number(threshold)}.`),
  );

function load(detail, now) {
  const rows = [...detail.supplies.map((status) => supply(status, now, false)), ...detail.breaches.map((row) => breach(row, now))];
  return card(
    'load',
    'Load and limit',
    html('ul', {}, orNone(rows, 'evac follows no load here. Give its connection a grid_kw in the station list.')),
    detail.grid_kw !== null && html('p', { class: 'curtailed' }, `The station's own limit is set to ${kw(detail.grid_kw)}.`),
    detail.expected_kw !== null && html('p', {}, `One more car can expect ${kw(detail.expected_kw)}.`),
  );
}

function chargers(detail) {
  const powered = detail.supplies.length > 0;
  const row = (place) =>
    html(
      'tr',
      { 'data-key': `${place.charger} ${place.connector}` },
      html('td', {}, place.charger, place.connector !== null && html('small', {}, `connector\u00a0${place.connector}`)),
      html(
        'td',
        {},
        html('span', { class: place.silent && 'dim' }, STATUSES[place.status]),
        place.silent && html('small', { class: 'bad' }, 'Silent'),
        place.alert && html('small', { class: 'bad' }, ALERTS[place.alert] ?? place.alert),
      ),
      powered && [place.limit_kw, place.drawn_kw].map((value) => html('td', {}, value === null ? '–' : kw(value))),
    );
  const headings = ['Charger', 'Status', ...(powered ? ['Limit', 'Reading'] : [])].map((title) => html('th', {}, title));
  return card('chargers', 'Chargers', html('table', {}, html('thead', {}, html('tr', {}, headings)), html('tbody', {}, detail.places.map(row))));
}

function day({ day: { from, prices, cars }, station, cars: carsNow, listed_places: listed }) {
  // A new station's few bars would be lost in a day's width.
  const first = prices.findIndex((value, window) => value !== null || cars[window] !== null || window >= prices.length - LEAST_WINDOWS);
  return card(
    'day',
    'The last day',
    chart({
      title: 'Highest price in each 15 minutes',
      from,
      first,
      values: [...prices.slice(first, -1), Math.max(prices.at(-1), station.price)],
      mark: station.normal_price,
      markName: 'the normal price',
      format: money,
      kind: (value) => value > station.normal_price + 1e-6 && 'surcharge',
    }),
    chart({
      title: 'Occupancy: the mean of each 15 minutes, and now',
      from,
      first,
      values: [...cars.slice(first, -1), carsNow],
      mark: listed,
      markName: 'every place taken',
      format: (value) => counted(Math.round(value * 10) / 10, 'car'),
      kind: () => null,
    }),
    html('p', { class: 'note' }, 'Where there is no bar, evac has no record.'),
  );
}

export function showStation(detail) {
  const now = detail.service.time;
  document.title = `${detail.station.name} · evac console`;
  byId('station').classList.toggle('lapsed', detail.station.condition === 'old');
  show(
    byId('station'),
    heading(detail, now),
    price(detail),
    load(detail, now),
    chargers(detail),
    day(detail),
    card('lately', 'Prices and routing', html('ul', {}, activity(detail.activity, now))),
  );
}
