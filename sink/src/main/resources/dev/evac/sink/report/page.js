// Starts each chart and explorer from the JSON that follows its element, and lays the page out for paper.
// Users' text goes only into canvases and text nodes.

const specs = new WeakMap();
const drawings = new WeakMap();
const dataOf = element => JSON.parse(element.nextElementSibling.textContent);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A chart in a closed fold has no size, so it waits until the fold opens. */
function drawCharts() {
  for (const element of document.querySelectorAll('.chart')) {
    if (element.closest('details:not([open])')) continue;
    if (!drawings.has(element)) {
      const spec = specs.get(element) ?? dataOf(element);
      drawings.set(element, { draw: (spec.kind === 'map' ? stationMap : echart)(element, spec) });
      element.dataset.drawn = spec.kind;
    }
    const drawing = drawings.get(element);
    const size = `${element.clientWidth} ${element.clientHeight}`;
    if (size !== drawing.size) drawing.draw();
    drawing.size = size;
  }
}

let openedForPrint = [];

// A browser runs no script once it has laid out the paper, so the page takes the paper's width beforehand.
window.addEventListener('beforeprint', () => {
  document.documentElement.classList.add('printing');
  for (const fold of document.querySelectorAll('details:not([open])')) {
    openedForPrint.push(fold);
    fold.open = true;
  }
  for (const table of document.querySelectorAll('table')) {
    for (let points = 9; points >= 4; points -= 0.5) {
      table.style.setProperty('--print-size', points + 'pt');
      if (table.offsetWidth <= table.parentElement.clientWidth) break;
    }
  }
  drawCharts();
});

window.addEventListener('afterprint', () => {
  document.documentElement.classList.remove('printing');
  for (const fold of openedForPrint) fold.open = false;
  openedForPrint = [];
  drawCharts();
});

window.addEventListener('resize', drawCharts);
document.addEventListener('toggle', drawCharts, true);
for (const element of document.querySelectorAll('.explorer')) explorer(element, dataOf(element));
drawCharts();
