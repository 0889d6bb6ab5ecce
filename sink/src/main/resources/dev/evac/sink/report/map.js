// Stations on a plain canvas. ECharts would take the wheel and every swipe from the page, and pick the top mark, not the nearest.

const INK = '#1b232b';
const BADGE_RADIUS = 9;
const REACH = 28;
const MOST_IN_TIP = 4;

const apart = (a, b) => Math.hypot(a.left - b.left, a.top - b.top);
const least = (items, cost) => items.map(item => [cost(item), item]).reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity])[1];

/** Puts each number near its mark, clear of the other numbers, and over as few marks as it can. */
function placeBadges(named, marks, width, height) {
  const inside = (spot, margin) => spot.left >= margin && spot.top >= margin && spot.left <= width - margin && spot.top <= height - margin;
  const badges = [];
  named.forEach((mark, i) => {
    if (!inside(mark, 0)) return;
    const near = marks.filter(other => apart(other, mark) < 90);
    const spots = [22, 36, 50, 64].flatMap(away => [...Array(12).keys()].map(hour =>
      ({ left: mark.left + away * Math.sin(hour * Math.PI / 6), top: mark.top - away * Math.cos(hour * Math.PI / 6) })));
    const covered = spot => near.filter(other => apart(other, spot) < other.radius + BADGE_RADIUS + 1).length;
    const clashes = spot => !inside(spot, BADGE_RADIUS) || badges.some(badge => apart(badge, spot) < 2 * BADGE_RADIUS + 3);
    badges.push({ ...least(spots, spot => 1e9 * clashes(spot) + 50 * covered(spot) + apart(spot, mark)), mark, number: i + 1 });
  });
  return badges;
}

/** Returns a function that draws the map at its element's size. */
function stationMap(element, spec) {
  const named = spec.marks.filter(mark => mark.labelled);
  const marks = [...spec.marks].sort((a, b) => a.share - b.share);
  const dots = spec.dots.map(([x, y]) => ({ x, y }));
  const all = [...marks, ...dots];
  const span = side => all.reduce(([low, high], point) => [Math.min(low, point[side]), Math.max(high, point[side])], [Infinity, -Infinity]);
  const [[west, east], [south, north]] = [span('x'), span('y')];
  // A mile is as long across the map as up it.
  const squeeze = spec.globe ? Math.max(0.05, Math.cos((south + north) / 360 * Math.PI)) : 1;
  const most = marks.at(-1)?.share || 1;
  for (const mark of marks) {
    mark.radius = (marks.length > 500 ? 1.5 : 4) * (1 + 1.4 * Math.sqrt(mark.share / most));
    mark.colour = echarts.color.lerp(mark.share / most, RAMP);
  }
  const whole = { x: (west + east) / 2, y: (south + north) / 2, zoom: 1 };
  const view = { ...whole };
  let perPixel, badges, picked, frame;

  const canvas = make('canvas', {});
  const ring = make('div', { className: 'ring', hidden: true });
  const readout = make('div', { className: 'tip', role: 'status', hidden: true });

  function draw() {
    const { clientWidth: width, clientHeight: height } = element;
    perPixel = Math.max((east - west) * squeeze / (width - 48), (north - south) / (height - 48), 1e-6) / view.zoom;
    for (const point of all) {
      point.left = width / 2 + (point.x - view.x) * squeeze / perPixel;
      point.top = height / 2 - (point.y - view.y) / perPixel;
    }
    badges = placeBadges(named, marks, width, height);
    const density = Math.max(2, devicePixelRatio);
    Object.assign(canvas, { width: width * density, height: height * density });
    const pen = canvas.getContext('2d');
    pen.scale(density, density);
    const shape = ({ left, top, square }, radius, colour) => {
      pen.beginPath();
      if (square) pen.rect(left - 0.9 * radius, top - 0.9 * radius, 1.8 * radius, 1.8 * radius);
      else pen.arc(left, top, radius, 0, 2 * Math.PI);
      pen.fillStyle = colour;
      pen.fill();
    };
    for (const dot of dots) shape(dot, 1.2, '#8794a1');
    Object.assign(pen, { strokeStyle: INK, lineWidth: marks.length > 500 ? 0.25 : 0.7 });
    for (const mark of marks) {
      shape(mark, mark.radius, mark.colour);
      pen.stroke();
    }
    Object.assign(pen, { strokeStyle: '#a8430a', lineWidth: 1.25, font: '700 12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' });
    pen.beginPath();
    for (const badge of badges) {
      pen.moveTo(badge.mark.left, badge.mark.top);
      pen.lineTo(badge.left, badge.top);
    }
    pen.stroke();
    for (const badge of badges) {
      shape(badge, BADGE_RADIUS, pen.strokeStyle);
      pen.fillStyle = '#fff';
      pen.fillText(badge.number, badge.left, badge.top + 1);
    }
    pick(picked);
  }

  function pick(mark) {
    picked = mark;
    ring.hidden = readout.hidden = !mark;
    if (!mark) return;
    // Stations this close hide each other, as a site's AC and DC often do.
    const here = [mark, ...marks.filter(other => other !== mark && apart(other, mark) < 3).reverse()];
    const texts = here.slice(0, MOST_IN_TIP).map(({ name, detail }) => make('div', {}, make('b', {}, name), '\n' + detail));
    readout.replaceChildren(...texts, here.length > MOST_IN_TIP ? `and ${here.length - MOST_IN_TIP} more` : '');
    readout.classList.toggle('high', mark.top > element.clientHeight / 2);
    Object.assign(ring.style, { left: mark.left + 'px', top: mark.top + 'px' });
  }

  function pickAt(spot) {
    const nearest = least(marks, mark => apart(mark, spot));
    const badge = badges.find(other => apart(other, spot) <= BADGE_RADIUS);
    pick(badge?.mark ?? (nearest && apart(nearest, spot) <= REACH ? nearest : undefined));
  }

  /** Zooms by `factor`, and brings what lay at `from` to `to`. */
  function move(from, to, factor) {
    const zoom = Math.min(2000, Math.max(1, view.zoom * factor));
    const next = perPixel * view.zoom / zoom;
    const { left, top } = middle();
    view.x += ((from.left - left) * perPixel - (to.left - left) * next) / squeeze;
    view.y -= (from.top - top) * perPixel - (to.top - top) * next;
    Object.assign(view, zoom === 1 ? whole : { zoom });
    perPixel = next;
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }

  const middle = () => ({ left: element.clientWidth / 2, top: element.clientHeight / 2 });
  const spotOf = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    return { left: clientX - left, top: clientY - top };
  };
  let dragged, fingers;
  element.onclick = event => pickAt(spotOf(event));
  element.onpointermove = event => {
    if (event.pointerType === 'touch') return;
    const spot = spotOf(event);
    if (event.buttons && dragged) move(dragged, spot, 1);
    else pickAt(spot);
    dragged = spot;
  };
  element.onpointerleave = event => {
    dragged = undefined;
    if (event.pointerType !== 'touch') pick(undefined);
  };
  element.addEventListener('wheel', event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    move(spotOf(event), spotOf(event), 2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 50)));
  }, { passive: false });
  const pinch = event => {
    const last = fingers;
    fingers = undefined;
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const [a, b] = [...event.touches].map(spotOf);
    fingers = { left: (a.left + b.left) / 2, top: (a.top + b.top) / 2, gap: apart(a, b) || 1 };
    if (last && event.type === 'touchmove') move(last, fingers, fingers.gap / last.gap);
  };
  for (const type of ['touchstart', 'touchmove']) element.addEventListener(type, pinch, { passive: false });

  const zoomButton = (sign, ariaLabel, factor) =>
    make('button', { type: 'button', ariaLabel, onclick: () => move(picked ?? (view.zoom === 1 && named[0] || middle()), middle(), factor) }, sign);
  const keyLine = (mark, i) => {
    const onclick = () => {
      picked = mark;
      move(mark, middle(), 1);
    };
    return make('li', {}, make('button', { type: 'button', onclick }, make('i', {}, i + 1), make('span', {}, mark.name, make('small', {}, mark.detail))));
  };
  const ramp = make('i', {});
  ramp.style.background = `linear-gradient(to right, ${RAMP})`;
  const layout = make('div', { className: 'atlas' });
  element.replaceWith(layout);
  element.append(canvas, ring);
  const zoom = make('div', { className: 'zoom' }, zoomButton('+', 'Zoom in', 2), zoomButton('−', 'Zoom out', 0.5));
  layout.append(
    make('div', {},
      make('div', { className: 'ground' }, element, readout),
      make('div', { className: 'ramp' }, spec.name + ' 0', ramp, format(most, 'percent'), zoom)),
    make('ol', { className: 'key' }, ...named.map(keyLine)));
  return draw;
}
