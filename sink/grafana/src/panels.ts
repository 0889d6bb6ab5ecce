// The kinds of panel that the dashboards use. Each is typed with Grafana's own schema for that panel.
import * as g from "@grafana/schema";
import type * as geomap from "@grafana/schema/dist/esm/raw/composable/geomap/panelcfg/x/GeomapPanelCfg_types.gen";
import type * as stats from "@grafana/schema/dist/esm/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen";
import type * as tables from "@grafana/schema/dist/esm/raw/composable/table/panelcfg/x/TablePanelCfg_types.gen";
import type * as timeseries from "@grafana/schema/dist/esm/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen";

export const POSTGRES: g.DataSourceRef = { type: "grafana-postgresql-datasource", uid: "evac-postgres" };
const PROMETHEUS: g.DataSourceRef = { type: "prometheus", uid: "evac-prometheus" };

/** SQL, or PromQL by the legend of its series. */
type Query = string | Record<string, string>;

/** What is overridden for each named field. */
type Fields = Record<string, Record<string, unknown>>;

interface Spec {
  title: string;
  description: string;
  query: Query;
  width?: number;
  height?: number;
  unit?: string;
  fields?: Fields;
}

export const SHARE = { unit: "percentunit", decimals: 1 };
export const HIDDEN = { "custom.hidden": true, "custom.hideFrom.viz": true };
export const DASHED = { "custom.lineStyle": { fill: "dash", dash: [8, 8] } satisfies g.LineStyle };
export const BARS = { "custom.drawStyle": g.GraphDrawStyle.Bars, "custom.fillOpacity": 80 };
export const colored = (fixedColor: string) => ({
  color: { mode: g.FieldColorModeId.Fixed, fixedColor } satisfies g.FieldColor,
});
export const linked = (title: string, url: string) => ({ links: [{ title, url }] });

export function stat(spec: Spec): g.Panel {
  const options = {
    colorMode: g.BigValueColorMode.None,
    graphMode: g.BigValueGraphMode.None,
    justifyMode: g.BigValueJustifyMode.Auto,
    orientation: g.VizOrientation.Auto,
    percentChangeColorMode: g.PercentChangeColorMode.Standard,
    reduceOptions: { calcs: ["lastNotNull"] },
    showPercentChange: false,
    textMode: g.BigValueTextMode.ValueAndName,
    wideLayout: false,
  } satisfies stats.Options;
  return panel("stat", { width: 24, height: 4, ...spec }, options, {});
}

/** `least` is the shortest step that the data has. */
export function series(spec: Spec, least: string, style: "lines" | "steps" | "bars" = "lines"): g.Panel {
  const options = {
    legend: { calcs: [], displayMode: g.LegendDisplayMode.List, placement: "bottom", showLegend: true },
    tooltip: { mode: g.TooltipDisplayMode.Multi, sort: g.SortOrder.None },
  } satisfies timeseries.Options;
  const custom = {
    drawStyle: style === "bars" ? g.GraphDrawStyle.Bars : g.GraphDrawStyle.Line,
    lineInterpolation: style === "steps" ? g.LineInterpolation.StepAfter : g.LineInterpolation.Linear,
    fillOpacity: style === "bars" ? 80 : 0,
    stacking: { mode: style === "bars" ? g.StackingMode.Normal : g.StackingMode.None },
    axisSoftMin: 0,
  } satisfies timeseries.FieldConfig;
  return { ...panel("timeseries", spec, options, { custom }), interval: least, maxDataPoints: 300 };
}

export function table(spec: Spec): g.Panel {
  return panel("table", { width: 24, ...spec }, { frameIndex: 0, showHeader: true } satisfies tables.Options, {});
}

/** The query gives lat, lon, Tries and "Of target". */
export function map(spec: Spec): g.Panel {
  const options = {
    basemap: { type: "default", name: "Map" },
    controls: { showZoom: true, showAttribution: true },
    layers: [
      {
        type: "markers",
        name: "Stations",
        tooltip: true,
        location: { mode: g.FrameGeometrySourceMode.Coords, latitude: "lat", longitude: "lon" },
        config: {
          showLegend: true,
          style: {
            color: { field: "Of target", fixed: "green" } satisfies g.ColorDimensionConfig,
            size: { field: "Tries", fixed: 5, min: 4, max: 16 } satisfies g.ScaleDimensionConfig,
            opacity: 0.7,
          },
        },
      },
    ],
    // Grafana publishes this enum as a type alone.
    tooltip: { mode: "details" as geomap.TooltipMode },
    view: { id: "fit", allLayers: true, padding: 15, zoom: 14 },
  } satisfies geomap.Options;
  const steps = [
    { value: null, color: "green" },
    { value: 1, color: "orange" },
    { value: 2, color: "red" },
  ];
  return panel("geomap", spec, options, {
    color: { mode: g.FieldColorModeId.Thresholds },
    thresholds: { mode: g.ThresholdsMode.Absolute, steps },
  });
}

/** A query variable. Its SQL gives the columns __text and __value. */
export function variable(name: string, label: string, query: string, all = false): g.VariableModel {
  return {
    type: "query",
    name,
    label,
    datasource: POSTGRES,
    query: tidy(query),
    refresh: g.VariableRefresh.onDashboardLoad,
    ...(all ? { includeAll: true, allValue: "*", current: { text: "All", value: "$__all" } } : {}),
  };
}

/** A variable's value as SQL text. The function decoded says why it travels this way. */
export const text = (name: string) => `decoded('\${${name}:percentencode}')`;

/** Lays the panels out in reading order. */
export function dashboard(name: string, title: string, from: string, list: g.VariableModel[], panels: g.Panel[]) {
  let [x, y, bottom] = [0, 0, 0];
  const placed = panels.map((each, index) => {
    const { w, h } = each.gridPos!;
    if (x + w > 24) {
      [x, y] = [0, bottom];
    }
    const gridPos = { x, y, w, h };
    [x, bottom] = [x + w, Math.max(bottom, y + h)];
    return { ...each, id: index + 1, gridPos };
  });
  const others: g.DashboardLink = {
    type: "dashboards",
    title: "evac",
    tags: ["evac"],
    asDropdown: false,
    icon: "dashboard",
    includeVars: true,
    keepTime: true,
    targetBlank: false,
    tooltip: "",
  };
  return {
    uid: `evac-${name}`,
    title: `evac: ${title}`,
    tags: ["evac"],
    schemaVersion: 42,
    editable: false,
    graphTooltip: g.DashboardCursorSync.Crosshair,
    time: { from, to: "now" },
    refresh: "1m",
    links: [others],
    templating: { list },
    panels: placed,
  } satisfies g.Dashboard;
}

function panel(type: string, spec: Spec, options: Record<string, unknown>, defaults: g.FieldConfig): g.Panel {
  const { query } = spec;
  const isSeries = type === "timeseries";
  const targets =
    typeof query === "string"
      ? [{ refId: "A", editorMode: "code", rawQuery: true, format: isSeries ? "time_series" : "table", rawSql: tidy(query) }]
      : Object.entries(query).map(([legendFormat, expr], index) => ({
          refId: String.fromCharCode(65 + index),
          expr,
          legendFormat,
          instant: !isSeries,
          range: isSeries,
        }));
  const overrides = Object.entries(spec.fields ?? {}).map(([field, properties]) => ({
    matcher: { id: "byName", options: field },
    properties: Object.entries(properties).map(([id, value]) => ({ id, value })),
  }));
  return {
    type,
    title: spec.title,
    description: spec.description,
    datasource: typeof query === "string" ? POSTGRES : PROMETHEUS,
    gridPos: { x: 0, y: 0, w: spec.width ?? 12, h: spec.height ?? 8 },
    targets,
    options,
    fieldConfig: { defaults: { unit: spec.unit, ...defaults }, overrides },
  };
}

const tidy = (sql: string) => sql.trim().replace(/\n +/g, "\n");
