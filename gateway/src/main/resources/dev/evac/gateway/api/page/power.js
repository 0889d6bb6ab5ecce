// Load against limit, curtailments and breaches.
import { html, svg } from './dom.js';
import { ago, clock, counted, kw, link, number, span } from './words.js';

const CAUSES = {
  limit_cut: 'the limit was cut, and the cars had not yet followed',
  other_load: 'other load rose',
  battery: 'the battery ran low',
  unconfirmed: 'cars with no reading had not confirmed their limits',
  charger: 'a charger drew more than it was given',
};

const amounts = (power, amps) =>
  [power !== null && kw(power), amps !== null && `${number(amps)}\u00a0A`].filter(Boolean).join(' and ');

const share = (load, limit) => (limit === null ? 0 : load / Math.max(limit, 0.001));

export const isLimited = (load) => load.limit_kw !== null || load.limit_amps !== null;

export const limitText = (load) => (isLimited(load) ? `limit ${amounts(load.limit_kw, load.limit_amps)}` : 'no limit');

export const loadText = (load) => `Load ${amounts(load.load_kw, load.limit_amps === null ? null : load.load_amps)}, ${limitText(load)}`;

/** The whole width is the limit. */
export function bar(load) {
  const filled = Math.min(1, Math.max(share(load.load_kw, load.limit_kw), share(load.load_amps, load.limit_amps)));
  const rect = svg('rect', { width: `${Math.round(100 * filled)}%`, height: '100%' });
  return isLimited(load) && svg('svg', { class: load.over_since ? 'bar over' : 'bar', 'aria-hidden': true }, rect);
}

export function curtailment(change, now) {
  const left = (time) => span(Date.parse(time) - Date.parse(now));
  const amount = amounts(change.kw, change.amps);
  if (!change.from) return `Limit set to ${amount}, until it is lifted.`;
  const end = change.until ? `until ${clock(change.until, now)}` : 'with no end';
  return change.in_force
    ? `Curtailed to ${amount} ${end}${change.until ? `, ${left(change.until)} more` : ''}.`
    : `Curtailment to ${amount} in ${left(change.from)}, from ${clock(change.from, now)} ${end}.`;
}

export function supply(status, now, linked) {
  const { load } = status;
  const notes = [
    status.level === 'connection' && `${counted(status.cars, 'car')}.`,
    status.other_load_kw > 0 && `It includes ${kw(status.other_load_kw)} of other load.`,
    status.battery_kw > 0 && `A battery adds ${kw(status.battery_kw)}.`,
    !status.metered && 'A car with no fresh reading counts at the most that it may draw.',
  ];
  return html(
    'li',
    { 'data-key': `${status.level} ${status.name}`, class: load.old && 'dim' },
    html('small', { class: 'right' }, status.level),
    html('strong', {}, linked && status.station ? link(status.station, status.name) : status.name),
    html('div', {}, loadText(load), load.old && `, as of ${ago(status.posted_at, now)}`),
    bar(load),
    html('small', {}, notes.filter(Boolean).join(' ')),
    load.over_since && html('div', { class: 'bad' }, `Over its limit since ${clock(load.over_since, now)}.`),
    status.curtailments.map((change) => html('div', { class: change.in_force && 'curtailed' }, curtailment(change, now))),
  );
}

export function breach(row, now) {
  const length = row.ended_at ? ` for ${span(Date.parse(row.ended_at) - Date.parse(row.started_at))}` : ', with no end yet';
  return html(
    'li',
    { 'data-key': `${row.level} ${row.name} ${row.started_at}` },
    html('time', {}, clock(row.started_at, now)),
    html('span', { class: 'bad' }, 'Breach: '),
    `${row.name} ${row.metered ? 'was' : 'may have been'} over ${amounts(row.limit_kw, row.limit_amps)}${length}, at up to `,
    `${amounts(row.highest_kw, row.limit_amps === null ? null : row.highest_amps)}: ${CAUSES[row.cause] ?? row.cause}.`,
  );
}
