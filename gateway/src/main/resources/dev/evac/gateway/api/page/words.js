// The console's words for numbers, times and states. "N of M" is always free places, and always says so.
import { html } from './dom.js';

const WHOLE = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });
const MONEY = new Intl.NumberFormat(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 4 });
const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const CONDITIONS = {
  room: 'Has room',
  tight: 'Nearly full',
  full: 'Full',
  closed: 'Closed',
  out: 'Out of service',
  stale: 'Not reporting',
  old: 'Out of date',
};

export const TROUBLES = {
  breach: 'over its limit',
  exhausted: 'no power left to share',
  alert: 'a charger is not keeping its limit',
  old_load: 'load is out of date',
  places_out: 'places out of service',
  silent: 'silent charger',
};

export const number = (value) => WHOLE.format(value);
export const money = (amount) => MONEY.format(amount);
export const kw = (value) => `${number(value)}\u00a0kW`;
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
export const free = (count, places) => `${number(count)} of ${number(places)} free`;

export function unit(service) {
  const per = { kwh: '/kWh', session: '/session' }[service.unit];
  return per ? `${service.currency ?? ''}${per}` : 'index';
}

export function span(millis) {
  const seconds = Math.max(0, Math.round(millis / 1000));
  if (seconds < 120) return `${seconds}\u00a0s`;
  if (seconds < 7200) return `${Math.floor(seconds / 60)}\u00a0min`;
  return seconds < 172800 ? `${Math.floor(seconds / 3600)}\u00a0h` : `${Math.floor(seconds / 86400)}\u00a0days`;
}

// `now` is the service's time, since the browser's clock may be wrong.
export const ago = (time, now) => `${span(Date.parse(now) - Date.parse(time))} ago`;

export function clock(time, now) {
  const date = new Date(time);
  return (date.toDateString() === new Date(now).toDateString() ? CLOCK : DATE).format(date);
}

export const condition = (name) => html('span', { class: `condition ${name}` }, CONDITIONS[name]);

export const isServing = (station) => ['room', 'tight', 'full'].includes(station.condition);

export const kind = (station) => `${station.speed_class.toUpperCase()}${station.access === 'restricted' ? ', restricted' : ''}`;

export const troubles = (station) => station.troubles.map((name) => TROUBLES[name]).filter(Boolean).join(', ');

export function places(station, now) {
  if (isServing(station)) return free(station.free, station.places);
  return station.condition === 'old' && station.posted_at
    ? `${free(station.free, station.places)} ${ago(station.posted_at, now)}`
    : '';
}

export function priceNote(station) {
  if (station.price > station.normal_price) return `normally ${money(station.normal_price)}`;
  return station.shadow_price > station.price ? `would be ${money(station.shadow_price)}` : '';
}

/** The address of this view with some of its parameters changed. An empty value drops one. */
export function address(changes) {
  const view = new URLSearchParams(location.hash.slice(1));
  Object.entries(changes).forEach(([name, value]) => (value ? view.set(name, value) : view.delete(name)));
  return `#${view}`;
}

export const link = (id, name) => html('a', { href: address({ station: id }) }, name);
