// A table to search and sort. Only the rows that show are in the document, and only the chosen one has charts.

const FIRST_ROWS = 10;
const MORE_ROWS = 25;

function explorer(element, { columns, frames, rows }) {
  const plain = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const collator = new Intl.Collator('en', { numeric: true });
  const entries = rows.map(([cells, detail, charts]) => ({
    cells, detail, charts, words: plain(cells.filter((_, i) => i === 0 || columns[i].words).map(([text]) => text).join(' ')),
  }));
  let sorted = entries;
  let limit = FIRST_ROWS;
  let showing = new Map();
  let chosen;

  const search = make('input', { type: 'search', placeholder: 'Search', ariaLabel: 'Search the table' });
  const count = make('span', { className: 'note', role: 'status' });
  const more = make('button', { type: 'button', className: 'more' }, 'Show more');
  const body = make('tbody', {});
  const panel = make('div', {});
  const detailRow = make('tr', { className: 'detail' }, make('td', { colSpan: columns.length }, panel));
  const classOf = i => (columns[i].words ? 'words' : '');
  const headings = columns.map(({ heading }, i) =>
    make('th', { className: classOf(i), scope: 'col', onclick: () => sortBy(i) }, make('button', { type: 'button' }, heading)));

  function figure([title, frame, values]) {
    const chart = make('div', { className: 'chart ' + frames[frame].kind, role: 'img', ariaLabel: title });
    specs.set(chart, { ...frames[frame], values });
    return make('figure', {}, make('figcaption', {}, title), chart);
  }

  function choose(entry) {
    for (const [other, row] of showing) {
      row.classList.toggle('chosen', other === entry);
      row.querySelector('button').ariaExpanded = String(other === entry);
    }
    if (entry !== chosen) {
      panel.querySelectorAll('.chart').forEach(chart => echarts.dispose(chart));
      panel.replaceChildren(make('p', {}, entry.detail), make('div', { className: 'charts' }, ...entry.charts.map(figure)));
    }
    chosen = entry;
    showing.get(entry).after(detailRow);
    drawCharts();
  }

  function rowOf(entry) {
    const cells = entry.cells.map(([text], i) => make('td', { className: classOf(i) }, i ? text : make('button', { type: 'button' }, text)));
    const row = make('tr', {}, ...cells);
    row.onclick = () => {
      const before = row.getBoundingClientRect().top;
      choose(entry);
      // The row stays under the pointer, unless it must rise to bring its charts into view.
      const { top } = row.getBoundingClientRect();
      const needed = detailRow.getBoundingClientRect().bottom - top;
      window.scrollBy(0, top - Math.max(0, Math.min(before, window.innerHeight - needed)));
    };
    return row;
  }

  function show() {
    const terms = plain(search.value).split(/\s+/);
    const matches = sorted.filter(entry => terms.every(term => entry.words.includes(term)));
    showing = new Map(matches.slice(0, limit).map(entry => [entry, rowOf(entry)]));
    body.replaceChildren(...showing.values());
    const among = search.value.trim() ? ` that match “${search.value.trim()}”` : '';
    count.textContent = matches.length ? `${showing.size} of ${matches.length.toLocaleString('en')}${among}` : 'None' + among;
    more.hidden = showing.size === matches.length;
    if (matches.length) choose(showing.has(chosen) ? chosen : matches[0]);
  }

  function sortBy(i) {
    const { words } = columns[i];
    const ascending = headings[i].ariaSort ? headings[i].ariaSort === 'descending' : words;
    headings.forEach(heading => heading.removeAttribute('aria-sort'));
    headings[i].ariaSort = ascending ? 'ascending' : 'descending';
    const sign = ascending ? 1 : -1;
    sorted = entries
      .map(entry => ({ entry, text: entry.cells[i][0], order: Number(entry.cells[i][1]) }))
      .sort((a, b) => (words ? sign * collator.compare(a.text, b.text) : isNaN(a.order) - isNaN(b.order) || sign * (a.order - b.order) || 0))
      .map(({ entry }) => entry);
    show();
  }

  search.oninput = () => {
    limit = FIRST_ROWS;
    show();
  };
  more.onclick = () => {
    const first = showing.size;
    limit += MORE_ROWS;
    show();
    [...showing.values()][first].querySelector('button').focus({ preventScroll: true });
  };
  element.append(
    make('div', { className: 'find' }, search, count),
    make('div', { className: 'scroll' }, make('table', {}, make('thead', {}, make('tr', {}, ...headings)), body)),
    more);
  show();
}
