// The demo's explanation: four things that evac does, each with its newest example.
import { byId, html, show } from './dom.js';
import { priceMove, routing } from './feeds.js';
import { bar, curtailment, loadText } from './power.js';
import { clock, counted, kw, link } from './words.js';

const lesson = (title, text, example) =>
  html('li', {}, html('strong', {}, title), html('p', {}, text), html('div', { class: 'example' }, example ?? 'Wait a few seconds for this.'));

function sharing(site) {
  const limits = site.car_limits_kw.length ? `, limited to ${site.car_limits_kw.map(kw).join(' + ')}` : '';
  return [link(site.station, site.name), ` has ${counted(site.cars, 'car')}${limits}. ${loadText(site.load)}.`, bar(site.load)];
}

export function showTour({ service, activity, supplies: [site] }) {
  byId('tour').hidden = !service.demo;
  if (!service.demo) return;
  const at = (item) => html('time', {}, clock(item.time, service.time));
  const rise = activity.find((item) => item.kind === 'price' && item.shadow_price > item.before);
  const route = activity.find((item) => item.kind === 'routed' && item.from_price > item.price);
  const cut = site?.curtailments[0];
  show(
    byId('lessons'),
    lesson(
      'A crowded station costs more.',
      'When one more car would keep later drivers out, and a neighbour has room, the price rises just enough to move a driver.',
      rise && [at(rise), priceMove(rise)],
    ),
    lesson(
      'Drivers go where there is room.',
      "A driver's app asks for a quote. evac weighs price against distance, recommends a station, and locks its price.",
      route && [at(route), routing(route)],
    ),
    lesson(
      'Cars share a grid limit.',
      'One site has more chargers than its connection can feed. evac gives each car a limit, and shares again as cars come and go.',
      site && sharing(site),
    ),
    lesson(
      'The grid can ask for less.',
      'Every two minutes, the grid operator curtails that site. evac slows its cars shortly before, and ends no session.',
      cut && html('span', { class: cut.in_force && 'curtailed' }, curtailment(cut, service.time)),
    ),
  );
}
