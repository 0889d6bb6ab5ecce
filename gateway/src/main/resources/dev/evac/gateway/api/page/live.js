// Asks evac once a second for the view that the address names, and says when what is shown has grown old.
import { Refusal, admitted, askForToken, get, onTokenChange } from './access.js';
import { byId, html, show } from './dom.js';
import { showFeeds } from './feeds.js';
import { fitMap, knownLayout, onMapPick, showMap } from './map.js';
import { showStation } from './station.js';
import { onTableChange, showTable } from './table.js';
import { showTour } from './tour.js';
import { address, ago, clock, counted, span } from './words.js';

const EVERY = 1000;
const OLD_AFTER = 5000;

// The map's feed grows with the stations that match, so a large one is asked for less often.
const STATIONS_A_SECOND = 2000;

const CONTROL = { on: 'load control on', advise: 'load control advises only', off: 'load control off' };

let turn = 0;
let timer;
let answered = null;
let failure = null;
let mapped = { filters: '', at: 0, old: 0 };
let shown = { station: null, scroll: 0 };

function showService(service) {
  const { stations, priced, old, list_refusal: refusal, time } = service;
  const posted = priced === stations ? 'Pricing on' : priced ? `Pricing on at ${counted(priced, 'station')}` : 'Shadow mode';
  const pricing = service.pilot_until ? `${posted} by the draws of a pilot until ${service.pilot_until.slice(0, 10)}` : posted;
  show(byId('state'), `${pricing}, policy ${service.policy}, ${CONTROL[service.load_control]} · `, clock(time, time));
  const banner = (id, title, text) => html('p', { id, class: 'banner', 'data-key': id }, html('strong', {}, title), ' ', text);
  show(
    byId('notices'),
    service.played && banner('played', 'This is a recorded log.', `It is played on its own clock, which is at ${time.slice(0, 16).replace('T', ' ')} UTC.`),
    old > 0 &&
      banner(
        'stalled',
        `The figures of ${old === stations ? 'all stations' : counted(old, 'station')} are out of date.`,
        `${service.old_since ? `The oldest are from ${ago(service.old_since, time)}. ` : ''}The normal price holds there. Check Kafka and the streams role.`,
      ),
    refusal &&
      banner(
        'refused',
        `The station list of ${clock(refusal.time, time)} ${refusal.waits ? 'waits to be confirmed' : 'was refused'}.`,
        `${refusal.detail} The list from before, with ${counted(stations, 'station')}, still holds.`,
      ),
  );
}

function showAge() {
  const age = answered ? Date.now() - answered.at : 0;
  const cause = failure ?? (age > OLD_AFTER ? 'evac has not answered yet.' : '');
  document.body.classList.toggle('old', cause !== '');
  byId('gone').hidden = !cause;
  show(byId('gone-cause'), cause);
  show(byId('gone-age'), answered && `What is shown is from ${clock(answered.time, Date.parse(answered.time) + age)}, and ${span(age)} old.`);
}

function reveal(station) {
  const changed = station !== shown.station;
  if (changed && !shown.station) shown.scroll = scrollY;
  byId('network').hidden = station !== null;
  byId('station').hidden = byId('back').hidden = station === null;
  if (changed) scrollTo(0, station ? 0 : shown.scroll);
  if (!station) document.title = 'evac console';
  shown.station = station;
}

async function refreshMap(view, { matches, service: { old } }, mine) {
  const filters = new URLSearchParams([...view].filter(([name]) => ['q', 'show', 'class'].includes(name))).toString();
  const due = Date.now() - mapped.at >= (matches / STATIONS_A_SECOND) * 1000;
  if (!due && filters === mapped.filters && old === mapped.old) return;
  const feed = await get('v1/console/map', `${filters}&layout=${knownLayout()}`);
  if (mine !== turn) return;
  if (filters !== mapped.filters) fitMap();
  mapped = { filters, at: Date.now(), old };
  showMap(feed);
}

// A later call overtakes an earlier one, whose answer is then dropped.
async function refresh() {
  const mine = ++turn;
  const view = new URLSearchParams(location.hash.slice(1));
  const station = view.get('station') || null;
  clearTimeout(timer);
  byId('back').href = address({ station: '' });
  try {
    const answer = await (station ? get('v1/console/station', new URLSearchParams({ id: station })) : get('v1/console', view));
    if (mine !== turn) return;
    [answered, failure] = [{ at: Date.now(), time: answer.service.time }, null];
    admitted();
    showAge();
    showService(answer.service);
    if (station) showStation(answer);
    else [showTable, showFeeds, showTour].forEach((part) => part(answer, view));
    reveal(station);
    if (!station) await refreshMap(view, answer, mine);
  } catch (error) {
    if (mine !== turn) return;
    if (!failed(error, station)) return;
  }
  if (mine === turn) timer = setTimeout(() => document.hidden || refresh(), EVERY);
}

/** Returns whether to ask again. */
function failed(error, station) {
  if (error.wantsToken) {
    [answered, failure] = [null, null];
    byId('network').hidden = byId('station').hidden = byId('back').hidden = true;
    ['state', 'notices'].forEach((id) => show(byId(id)));
    askForToken(error);
  } else if (error.reason === 'no_station') {
    [answered, failure] = [null, null];
    show(byId('state'));
    show(byId('station'), html('p', { class: 'banner' }, error.message));
    reveal(station);
  } else {
    failure = error instanceof Refusal ? `evac refused the request. ${error.message}` : 'evac does not answer. Check that it runs, and can be reached.';
  }
  showAge();
  return !error.wantsToken;
}

function follow() {
  const view = new URLSearchParams(location.hash.slice(1));
  ['q', 'class'].forEach((id) => (byId(id).value = view.get(id) ?? ''));
  refresh();
}

onTokenChange(refresh);
onMapPick((id) => location.assign(address({ station: id })));
onTableChange((changes) => {
  history.replaceState(null, '', address(changes));
  byId('scroll').scrollTop = 0;
  refresh();
});
addEventListener('hashchange', follow);
document.addEventListener('visibilitychange', () => document.hidden || !byId('sign-in').hidden || refresh());
setInterval(showAge, EVERY);
follow();
