// The stations by position, on a canvas. It has no tiles, so the page asks nothing of any other host.
import { byId, html, show } from './dom.js';
import { CONDITIONS, condition, counted, number } from './words.js';

const KM_PER_DEGREE = 111.2;
const MARGIN = 44;
const MOST_LABELS = 40;
const [LEAST_SCALE, MOST_SCALE] = [0.005, 20000];

// In the order of drawing, so that a full station is never under one with room. A capital is a surcharge.
const MARKS = { x: 'old', s: 'stale', c: 'closed', o: 'out', r: 'room', t: 'tight', f: 'full' };

const canvas = byId('map');
const pointers = new Map();
let stations = [];
let feed = { marks: '', free: [] };
let drawn = [];
let frame = 0;
let dragged = 0;

// The centre in km, and pixels for each km. It is null while the map fits the stations that match.
let chosen = null;

export const knownLayout = () => feed.layout ?? '';

export function showMap(newFeed) {
  feed = newFeed;
  if (feed.stations) {
    const placed = feed.stations.map(([id, name, lat, lon], index) => ({ id, name, lat, lon, index })).filter(({ lat }) => lat !== null);
    const narrowing = Math.cos(((placed.reduce((sum, { lat }) => sum + lat, 0) / placed.length) * Math.PI) / 180);
    stations = placed.map((station) => ({ ...station, east: station.lon * narrowing * KM_PER_DEGREE, north: station.lat * KM_PER_DEGREE }));
  }
  redraw();
}

export function fitMap() {
  chosen = null;
  redraw();
}

const matching = () => stations.filter(({ index }) => feed.marks[index] !== '-');

function camera() {
  if (chosen) return chosen;
  const shown = matching();
  const [across, up] = ['east', 'north'].map((axis) => {
    const [least, most] = shown.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]);
    return shown.length ? { middle: (least + most) / 2, km: Math.max(0.5, most - least) } : { middle: 0, km: 1 };
  });
  const scale = Math.min((canvas.clientWidth - 2 * MARGIN) / across.km, (canvas.clientHeight - 2 * MARGIN) / up.km);
  return { east: across.middle, north: up.middle, scale };
}

function redraw() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    if (canvas.clientWidth) draw();
  });
}

function draw() {
  const { clientWidth: width, clientHeight: height } = canvas;
  const { east, north, scale } = camera();
  const style = getComputedStyle(canvas);
  const colour = (name) => style.getPropertyValue(`--${name}`);
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '12px system-ui, sans-serif';
  const shown = matching();
  drawn = shown
    .map((station) => ({ station, x: width / 2 + (station.east - east) * scale, y: height / 2 - (station.north - north) * scale }))
    .filter(({ x, y }) => x > -10 && x < width + 10 && y > -10 && y < height + 10);
  const labelled = drawn.length <= MOST_LABELS;
  const radius = labelled ? 12 : Math.max(1.2, Math.min(6, Math.sqrt((width * height) / drawn.length) / 4));
  partTwins(2 * radius + 2);
  for (const [mark, name] of Object.entries(MARKS)) {
    const points = drawn.filter(({ station }) => feed.marks[station.index].toLowerCase() === mark);
    const hollow = name === 'old' || name === 'stale';
    const size = name === 'full' ? Math.max(2.5, radius) : radius;
    Object.assign(pen, { strokeStyle: colour('surcharge'), lineWidth: labelled ? 3 : 1 });
    points.filter(({ station }) => feed.marks[station.index] !== mark).forEach((point) => dot(pen, point, size * 1.2 + 1, true));
    Object.assign(pen, { fillStyle: colour(name), strokeStyle: colour(name), lineWidth: labelled ? 2 : 1 });
    points.forEach((point) => dot(pen, point, size, hollow));
  }
  if (labelled) label(pen, colour, width);
  const km = [5, 2, 1].map((step) => step * 10 ** Math.floor(Math.log10(100 / scale))).find((length) => length * scale <= 101);
  Object.assign(pen, { fillStyle: colour('ink'), textAlign: 'left' });
  pen.fillRect(8, 20, km * scale, 2);
  pen.fillText(km < 1 ? `${number(km * 1000)} m` : `${number(km)} km`, 8, 15);
  canvas.classList.toggle('moved', chosen !== null);
  const unplaced = feed.marks.replaceAll('-', '').length - shown.length;
  const hint = labelled ? 'The number is free places.' : 'Zoom in for names.';
  show(byId('map-note'), `${counted(drawn.length, 'station')} in view${unplaced ? `, ${number(unplaced)} with no position` : ''}. ${hint}`);
}

// A site's AC and DC stations stand on one spot.
function partTwins(step) {
  if (step < 10) return;
  const seen = new Map();
  for (const point of drawn) {
    const spot = `${point.station.lat} ${point.station.lon}`;
    point.x += step * (seen.get(spot) ?? 0);
    seen.set(spot, (seen.get(spot) ?? 0) + 1);
  }
}

function dot(pen, { x, y }, radius, hollow) {
  // At this size a square looks the same, and thousands are drawn much sooner.
  if (radius < 2) {
    pen.fillRect(x - radius, y - radius, 1.7 * radius, 1.7 * radius);
    return;
  }
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (hollow) pen.stroke();
  else pen.fill();
}

// A name that would cover another, or a station, is left out.
function label(pen, colour, width) {
  const taken = drawn.map(({ x, y }) => ({ x, y, half: 12 }));
  pen.textAlign = 'center';
  for (const { station, x, y } of drawn) {
    pen.fillStyle = colour('card');
    if ('rtf'.includes(feed.marks[station.index].toLowerCase())) pen.fillText(feed.free[station.index], x, y + 4);
    const name = station.name.length > 24 ? `${station.name.slice(0, 23)}…` : station.name;
    const half = pen.measureText(name).width / 2 + 2;
    const box = { x: Math.max(half, Math.min(width - half, x)), y: y + 26, half };
    if (!taken.some((other) => Math.abs(other.x - box.x) < other.half + half && Math.abs(other.y - box.y) < 17)) {
      taken.push(box);
      pen.fillStyle = colour('ink');
      pen.fillText(name, box.x, box.y + 4);
    }
  }
}

function pan(right, down) {
  const { east, north, scale } = camera();
  chosen = { east: east - right / scale, north: north + down / scale, scale };
  redraw();
}

/** The point at x and y stays where it is. */
function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const [right, down] = [x - canvas.clientWidth / 2, y - canvas.clientHeight / 2];
  pan(-right, -down);
  chosen.scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, chosen.scale * factor));
  pan(right, down);
}

function stationAt({ offsetX, offsetY }) {
  const away = ({ x, y }) => Math.hypot(x - offsetX, y - offsetY);
  return drawn.reduce((best, point) => (away(point) < (best ? away(best) : 18) ? point : best), null)?.station;
}

function drag(event) {
  const [from, to] = [pointers.get(event.pointerId), { x: event.offsetX, y: event.offsetY }];
  if (!from) {
    canvas.title = stationAt(event)?.name ?? '';
    return;
  }
  const other = [...pointers.values()].find((point) => point !== from);
  const away = (point, start) => Math.max(1, Math.hypot(point.x - start.x, point.y - start.y));
  pointers.set(event.pointerId, to);
  dragged += away(to, from);
  if (other) zoom(away(to, other) / away(from, other), other.x, other.y);
  else if (dragged > 5 && (chosen || event.pointerType !== 'touch')) pan(to.x - from.x, to.y - from.y);
}

/** `open` takes the id of a station that the user has picked. */
export function onMapPick(open) {
  const on = (type, listener) => canvas.addEventListener(type, listener, { passive: false });
  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    dragged = 0;
  });
  on('pointermove', drag);
  ['pointerup', 'pointercancel'].forEach((type) => on(type, (event) => pointers.delete(event.pointerId)));
  on('click', (event) => dragged <= 5 && stationAt(event) && open(stationAt(event).id));
  on('wheel', (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY / (event.deltaMode ? 12 : 300)), event.offsetX, event.offsetY);
  });
  on('keydown', (event) => {
    const step = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] }[event.key];
    if (!step) return;
    event.preventDefault();
    pan(...step);
  });
  byId('zoom-in').addEventListener('click', () => zoom(2));
  byId('zoom-out').addEventListener('click', () => zoom(0.5));
  byId('fit').addEventListener('click', fitMap);
  new ResizeObserver(redraw).observe(canvas);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  show(byId('legend'), Object.keys(CONDITIONS).map(condition), html('span', { class: 'condition ring' }, 'Surcharge'));
}
