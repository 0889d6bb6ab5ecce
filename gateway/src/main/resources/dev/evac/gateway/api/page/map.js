// The stations by position. It has no tiles, so the page asks nothing of any other host.
import { money, svg } from './dom.js';

const WIDTH = 600;
const HEIGHT = 400;
const MARGIN = 60;
const KM_PER_DEGREE = 111.2;
const MOST_LABELS = 25;

function load(station) {
  if (station.places === 0 || station.stale) return 'out';
  if (station.free === 0) return 'full';
  return station.free - (station.on_the_way ?? 0) <= station.places / 4 ? 'tight' : 'room';
}

function marker(station, x, y, labelled) {
  const radius = labelled ? 14 : 5;
  const label = `${station.name}, ${money(station.price)}`;
  const group = svg('g', { transform: `translate(${x} ${y})` }, svg('title', {}, label));
  group.append(svg('circle', { r: radius, class: load(station) }));
  if (station.price > station.normal_price) group.append(svg('circle', { r: radius + 5, class: 'ring' }));
  if (labelled) group.append(svg('text', { y: 4, class: 'count' }, station.free), svg('text', { y: 35 }, label));
  return group;
}

export function drawMap(node, stations) {
  const placed = stations.filter((station) => station.lat !== null);
  if (placed.length === 0) {
    node.replaceChildren(svg('text', { x: WIDTH / 2, y: HEIGHT / 2 }, 'No station has a position.'));
    return;
  }
  const narrowing = Math.cos((placed[0].lat * Math.PI) / 180);
  const east = placed.map((station) => station.lon * narrowing * KM_PER_DEGREE);
  const north = placed.map((station) => station.lat * KM_PER_DEGREE);
  const span = (values) => Math.max(0.5, Math.max(...values) - Math.min(...values));
  const middle = (values) => (Math.max(...values) + Math.min(...values)) / 2;
  const perKm = Math.min((WIDTH - 2 * MARGIN) / span(east), (HEIGHT - 2 * MARGIN) / span(north));
  const [centreEast, centreNorth] = [middle(east), middle(north)];
  const scaleKm = 10 ** Math.floor(Math.log10(150 / perKm));
  node.replaceChildren(
    svg('line', { x1: 20, x2: 20 + scaleKm * perKm, y1: HEIGHT - 4, y2: HEIGHT - 4, class: 'scale' }),
    svg('text', { x: 20 + (scaleKm * perKm) / 2, y: HEIGHT - 10 }, `${scaleKm} km`),
    ...placed.map((station, i) =>
      marker(
        station,
        WIDTH / 2 + (east[i] - centreEast) * perKm,
        HEIGHT / 2 - (north[i] - centreNorth) * perKm,
        placed.length <= MOST_LABELS,
      ),
    ),
  );
}
