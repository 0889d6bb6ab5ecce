// Draws each chart from the JSON that follows its element. Users' text goes only into the canvas and text nodes.
'use strict';

// Okabe and Ito's colours, each with a dash and a symbol of its own, so that no series depends on colour.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#1b232b', '#cc79a7', '#e69f00', '#56b4e9'];
const DASHES = ['solid', [8, 4], [2, 3], [10, 3, 2, 3], [4, 4], [14, 4], [1, 6]];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'pin', 'arrow', 'roundRect'];
// Light to dark, which also reads in grey.
const RAMP = ['#f7f4c9', '#a1d0b4', '#3f9bb8', '#25529a', '#0b1a45'];

function format(value, unit) {
  if (value === null || value === undefined) return '-';
  const number = (unit === 'percent' ? 100 * value : value).toLocaleString('en', { maximumSignificantDigits: 3 });
  return unit === 'percent' ? number + '%' : number;
}

function tip(lines) {
  const box = document.createElement('div');
  box.style.cssText = 'white-space:pre-line;max-width:16rem';
  box.textContent = lines.join('\n');
  return box;
}

function axis(spec, vertical) {
  const named = { name: spec.name, nameLocation: 'middle', nameGap: vertical ? 46 : 26 };
  if (spec.unit === 'time') return { ...named, type: 'time', axisLabel: { hideOverlap: true } };
  return {
    ...named,
    type: spec.unit === 'log' ? 'log' : 'value',
    min: vertical ? (spec.unit === 'price' ? range => Number((0.98 * range.min).toPrecision(2)) : undefined) : 'dataMin',
    max: vertical ? undefined : 'dataMax',
    splitLine: { show: vertical, lineStyle: { color: '#e8ecef' } },
    axisLabel: {
      hideOverlap: true,
      formatter: value => (spec.unit === 'log' && value < 0.01 ? value.toExponential(0) : format(value, spec.unit)),
    },
  };
}

function lines(spec) {
  const place = x => (spec.x.unit === 'time' ? new Date(x).toISOString().slice(0, 16).replace('T', ' ') : spec.x.name + ' ' + x);
  return {
    grid: { left: 62, right: 16, top: spec.series.length > 1 ? 54 : 16, bottom: 44 },
    legend: { show: spec.series.length > 1, top: 2, itemWidth: 30, itemGap: 8 },
    tooltip: {
      trigger: 'axis',
      confine: true,
      formatter: points => tip([place(points[0].value[0]), ...points.map(p => p.seriesName + ': ' + format(p.value[1], spec.y.unit))]),
    },
    xAxis: axis(spec.x, false),
    yAxis: axis(spec.y, true),
    series: spec.series.map((series, i) => ({
      type: 'line',
      name: series.name,
      data: series.points,
      color: COLOURS[i % COLOURS.length],
      symbol: SYMBOLS[i % SYMBOLS.length],
      symbolSize: 6,
      showSymbol: series.points.length <= 30,
      lineStyle: { width: 2, type: DASHES[i % DASHES.length] },
    })),
  };
}

function scale(name, unit, most, dimension) {
  return {
    min: 0, max: most || 1, dimension, seriesIndex: 0, orient: 'horizontal', left: 'center', bottom: 0, itemWidth: 12, itemHeight: 110,
    text: [format(most || 1, unit), name + ' 0'], formatter: value => format(value, unit), inRange: { color: RAMP },
  };
}

function heat(spec) {
  const most = spec.cells.reduce((top, cell) => Math.max(top, cell[2] || 0), 0);
  const side = (name, data, nameGap) => ({ type: 'category', name, data, nameLocation: 'middle', nameGap, axisTick: { show: false } });
  return {
    grid: { left: 52, right: 8, top: 8, bottom: 78 },
    tooltip: {
      confine: true,
      formatter: p => tip([`${spec.y.name} ${spec.rows[p.value[1]]}, ${spec.x.name} ${spec.columns[p.value[0]]}`.trim(), format(p.value[2], spec.unit)]),
    },
    xAxis: side(spec.x.name, spec.columns, 24),
    yAxis: { ...side(spec.y.name, spec.rows, 36), inverse: true },
    visualMap: scale('', spec.unit, most, 2),
    series: [{
      type: 'heatmap',
      data: spec.cells,
      label: { show: spec.cells.length <= 49, fontSize: 10, formatter: p => format(Number(p.value[2].toPrecision(2)), spec.unit) },
    }],
  };
}

function map(spec, element) {
  const margin = { left: 8, right: 8, top: 8, bottom: 40 };
  const all = [...spec.marks.map(mark => mark.value), ...spec.dots];
  const span = i => all.reduce(([low, high], point) => [Math.min(low, point[i]), Math.max(high, point[i])], [Infinity, -Infinity]);
  const [[west, east], [south, north]] = [span(0), span(1)];
  // A mile is as long across the map as up it.
  const squeeze = spec.globe ? Math.max(0.05, Math.cos((south + north) / 360 * Math.PI)) : 1;
  const width = element.clientWidth - margin.left - margin.right;
  const height = element.clientHeight - margin.top - margin.bottom;
  const perPixel = 1.15 * Math.max((east - west) * squeeze / width, (north - south) / height, 1e-6);
  const around = (low, high, half) => ({ type: 'value', show: false, min: (low + high) / 2 - half, max: (low + high) / 2 + half });
  const most = spec.marks.reduce((top, mark) => Math.max(top, mark.value[2]), 0);
  const base = spec.marks.length > 500 ? 3 : 9;
  const inward = x => (x < west + (east - west) / 5 ? 'left' : x > east - (east - west) / 5 ? 'right' : 'center');
  const zoom = { type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'ctrl', preventDefaultMouseMove: false };
  return {
    grid: { ...margin, show: true, backgroundColor: '#fafbfc', borderColor: '#d9dee3' },
    tooltip: { confine: true, formatter: p => tip([p.data.name, p.data.detail]) },
    xAxis: around(west, east, perPixel * width / 2 / squeeze),
    yAxis: around(south, north, perPixel * height / 2),
    dataZoom: [{ ...zoom, xAxisIndex: 0 }, { ...zoom, yAxisIndex: 0 }],
    visualMap: scale(spec.name, 'percent', most, 2),
    series: [{
      type: 'scatter',
      z: 3,
      clip: true,
      data: spec.marks.map(mark => ({ ...mark, symbol: mark.square ? 'rect' : 'circle', label: { show: mark.labelled, align: inward(mark.value[0]) } })),
      symbolSize: value => base * (1 + 1.6 * Math.sqrt(value[2] / (most || 1))),
      itemStyle: { borderColor: '#1b232b', borderWidth: base / 12, opacity: 0.9 },
      label: { position: 'top', formatter: p => p.data.name, color: '#1b232b', textBorderColor: '#fff', textBorderWidth: 3, width: 150, overflow: 'truncate' },
      labelLayout: { hideOverlap: true },
    }, { type: 'scatter', data: spec.dots, symbolSize: 2.5, color: '#d55e00', silent: true }],
  };
}

for (const element of document.querySelectorAll('.chart')) {
  const spec = JSON.parse(element.nextElementSibling.textContent);
  const chart = echarts.init(element);
  const draw = () => chart.setOption({ animation: false, useUTC: true, ...{ lines, heat, map }[spec.kind](spec, element) });
  draw();
  element.dataset.drawn = spec.kind;
  window.addEventListener('resize', () => { chart.resize(); draw(); });
}
