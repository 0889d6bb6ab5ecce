// A bar for each 15-minute window. The labels are HTML, so that they keep their size at any width.
import { html, svg } from './dom.js';

const WINDOW = 15 * 60 * 1000;
const TIME = new Intl.DateTimeFormat(undefined, { weekday: 'short', hour: 'numeric', minute: '2-digit' });

/**
 * The values start `first` windows after `from`, and a null one is not known. `mark` is a level that is drawn as a
 * line, and `kind` gives a value's class.
 */
export function chart({ title, from, first, values, mark, markName, format, kind }) {
  const top = Math.max(mark, ...values) * 1.1 || 1;
  const y = (value) => (100 - (100 * value) / top).toFixed(1);
  const time = (window) => TIME.format(Date.parse(from) + (first + window) * WINDOW);
  const known = values.filter((value) => value !== null);
  const bars = values.map(
    (value, window) =>
      value !== null &&
      svg(
        'rect',
        { x: window + 0.08, width: 0.84, y: Math.min(99, y(value)), height: 100, class: kind(value) },
        svg('title', {}, `${time(window)}: ${format(value)}`),
      ),
  );
  const range = [...new Set([Math.min(...known), Math.max(...known)].map(format))].join(' to ');
  return html(
    'figure',
    {},
    html('figcaption', {}, html('strong', {}, title), html('small', {}, `${range}. The line is ${markName}, ${format(mark)}.`)),
    svg(
      'svg',
      { viewBox: `0 0 ${values.length} 100`, preserveAspectRatio: 'none', role: 'img', 'aria-label': `${title}: ${range}` },
      bars,
      svg('line', { x2: values.length, y1: y(mark), y2: y(mark) }),
    ),
    html('div', { class: 'axis' }, [time(0), time(Math.floor(values.length / 2)), 'now'].map((label) => html('small', {}, label))),
  );
}
