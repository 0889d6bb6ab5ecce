// The options that ECharts needs for lines, bars and heat maps.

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

const tip = lines => make('div', { className: 'tip' }, lines.join('\n'));

function tick(value, unit) {
  if (unit === 'log' && value < 0.01) return value.toExponential(0);
  // Longer numbers would run into the axis's name.
  if (unit !== 'percent' && Math.abs(value) >= 10000) return value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });
  return format(value, unit);
}

function axis(spec, vertical) {
  const named = { name: spec.name, nameLocation: 'middle', nameGap: vertical ? 46 : 26 };
  if (spec.unit === 'time') return { ...named, type: 'time', splitNumber: 4, axisLabel: { hideOverlap: true, padding: [0, 4] } };
  return {
    ...named,
    type: spec.unit === 'log' ? 'log' : 'value',
    min: vertical ? (spec.unit === 'price' ? range => Number((0.98 * range.min).toPrecision(2)) : undefined) : 'dataMin',
    max: vertical ? undefined : 'dataMax',
    splitLine: { show: vertical, lineStyle: { color: '#e8ecef' } },
    axisLabel: { hideOverlap: true, formatter: value => tick(value, spec.unit) },
  };
}

/** A policy has its own style, and other series take those that are left. Variants of a policy differ in their symbols. */
function styled(spec) {
  const free = [...COLOURS.keys()].filter(style => !spec.series.some(series => series.policy === style));
  let others = 0;
  return spec.series.map(({ name, policy }, i) => {
    const style = policy < 0 ? free[others++ % free.length] : policy % COLOURS.length;
    const variant = policy < 0 ? 0 : spec.series.filter(other => other.policy === policy && other.name < name).length;
    const symbol = SYMBOLS[(style + variant) % SYMBOLS.length];
    return {
      type: 'line',
      name,
      data: spec.xs ? spec.values[i].map((y, at) => [spec.xs[at], y]) : spec.values[i],
      color: COLOURS[style],
      symbol: variant ? 'empty' + symbol : symbol,
      symbolSize: 6,
      showSymbol: variant > 0 || spec.values[i].length <= 30,
      lineStyle: { width: variant ? 1 : 2, type: DASHES[style] },
      itemStyle: { opacity: variant ? 0.6 : 1 },
    };
  });
}

function plot(spec, width, xAxis, place, series) {
  const legendWidth = series.reduce((sum, { name }) => sum + 46 + echarts.format.getTextRect(name).width, 0);
  const legendRows = series.length > 1 ? Math.ceil(1.15 * legendWidth / width) : 0;
  return {
    grid: { left: 62, right: 16, top: 14 + 22 * legendRows, bottom: spec.x.name ? 44 : 28 },
    legend: { show: legendRows > 0, top: 2, itemWidth: 30, itemGap: 8 },
    tooltip: {
      trigger: 'axis',
      confine: true,
      formatter: points => tip([
        place(points[0].dataIndex),
        ...points.map(p => p.seriesName + ': ' + format(spec.values[p.seriesIndex][p.dataIndex], spec.y.unit)),
      ]),
    },
    xAxis,
    yAxis: axis(spec.y, true),
    series,
  };
}

function lines(spec, width) {
  const place = at => (spec.x.unit === 'time' ? new Date(spec.xs[at]).toISOString().slice(0, 16).replace('T', ' ') : spec.x.name + ' ' + spec.xs[at]);
  return plot(spec, width, axis(spec.x, false), place, styled(spec));
}

function bars(spec, width) {
  // A few categories are names, which must all show. Many are a sequence, which reads well with gaps.
  const room = (width - 78) / spec.categories.length;
  const axisLabel = spec.categories.length <= 6 ? { interval: 0, width: room - 4, overflow: 'break', lineHeight: 13 } : {};
  const xAxis = { type: 'category', data: spec.categories, axisTick: { show: false }, axisLabel };
  const series = styled(spec).map((line, i) => (i < spec.bars ? { ...line, type: 'bar', barMaxWidth: 48 } : line));
  const option = plot(spec, width, xAxis, at => spec.categories[at], series);
  const labelRows = spec.categories.map(name => Math.ceil(1.2 * echarts.format.getTextRect(name).width / room));
  if (axisLabel.width) option.grid.bottom += 13 * (Math.min(5, Math.max(1, ...labelRows)) - 1);
  return option;
}

function heat(spec) {
  const across = spec.columns.length;
  const cells = spec.values.map((value, i) => [i % across, Math.floor(i / across), value]).filter(cell => cell[2] !== null);
  const most = cells.reduce((top, cell) => Math.max(top, cell[2]), 0) || 1;
  const side = (name, data, nameGap) => ({ type: 'category', name, data, nameLocation: 'middle', nameGap, axisTick: { show: false } });
  return {
    grid: { left: spec.y.name ? 52 : 36, right: 8, top: 8, bottom: 78 },
    tooltip: {
      confine: true,
      formatter: p => tip([`${spec.y.name} ${spec.rows[p.value[1]]}, ${spec.x.name} ${spec.columns[p.value[0]]}`.trim(), format(p.value[2], spec.unit)]),
    },
    xAxis: side(spec.x.name, spec.columns, 24),
    yAxis: { ...side(spec.y.name, spec.rows, 36), inverse: true },
    visualMap: {
      min: 0, max: most, dimension: 2, orient: 'horizontal', left: 'center', bottom: 0, itemWidth: 12, itemHeight: 110,
      text: [format(most, spec.unit), '0'], formatter: value => format(value, spec.unit), inRange: { color: RAMP },
    },
    series: [{
      type: 'heatmap',
      data: cells,
      label: { show: spec.values.length <= 49, fontSize: 10, formatter: p => format(Number(p.value[2].toPrecision(2)), spec.unit) },
    }],
  };
}

/** Returns a function that draws the chart at its element's size. */
function echart(element, spec) {
  // Paper needs more dots than most screens have.
  const chart = echarts.init(element, null, { devicePixelRatio: Math.max(2, devicePixelRatio) });
  return () => {
    chart.resize();
    chart.setOption({ animation: false, useUTC: true, ...{ lines, bars, heat }[spec.kind](spec, element.clientWidth) });
  };
}
