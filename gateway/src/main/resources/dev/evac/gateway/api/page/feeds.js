// What has happened lately: price moves, routed drivers, load and rejects.
import { byId, html, show } from './dom.js';
import { breach, supply } from './power.js';
import { clock, counted, free, link, money, number } from './words.js';

export const orNone = (items, text) => (items.length ? items : html('li', { class: 'note', 'data-key': 'none' }, text));

export function priceMove(move) {
  const shadow = move.shadow_price !== move.price;
  const verb = move.shadow_price > move.before ? ['rose', 'would rise'] : ['fell', 'would fall'];
  const cause = move.stale ? 'it is not reporting' : `${counted(move.cars, 'car')} there, ${move.on_the_way} on the way`;
  const price = html('span', { class: move.price > move.normal_price && 'surcharge' }, money(move.shadow_price));
  return [link(move.station, move.name), ` ${verb[+shadow]} from ${money(move.before)} to `, price, `: ${cause}.`];
}

export const routing = (route) => [
  'A driver was routed from ',
  link(route.from, route.from_name),
  ` (${free(route.from_free, route.from_places)}, ${route.on_the_way ? `${route.on_the_way} on the way, ` : ''}`,
  `at ${money(route.from_price)}) to `,
  link(route.station, route.name),
  ` (at ${money(route.price)}).`,
];

export const activity = (items, now) =>
  orNone(
    items.map((item) =>
      html(
        'li',
        { 'data-key': item.key },
        html('time', {}, clock(item.time, now)),
        item.kind === 'price' ? priceMove(item) : routing(item),
        item.why && html('small', {}, item.why),
      ),
    ),
    "Nothing among the network's newest price moves and routed drivers.",
  );

function rejects({ reason, count, newest }, now) {
  const [first, ...earlier] = newest.map((reject) =>
    html('div', { 'data-key': reject.origin, title: reject.origin }, html('time', {}, clock(reject.time, now)), reject.detail),
  );
  return html(
    'li',
    { 'data-key': reason },
    html('span', { class: 'right' }, number(count)),
    html('strong', {}, reason),
    first,
    earlier.length > 0 && html('details', {}, html('summary', {}, 'Earlier ones'), earlier),
  );
}

export function showFeeds(summary) {
  const now = summary.service.time;
  const power = [...summary.supplies.map((status) => supply(status, now, true)), ...summary.breaches.map((row) => breach(row, now))];
  show(byId('activity'), activity(summary.activity, now));
  show(byId('power'), orNone(power, 'evac follows no connection or feeder that has a limit.'));
  show(byId('rejects'), orNone(summary.rejects.map((group) => rejects(group, now)), 'None.'));
}
