// Connections and feeders. A live row's zone is its power tree and not a station's zone, so no query goes by zone.
import { RUN } from "./network";
import { BARS, colored, dashboard, DASHED, series, stat, table, text, variable } from "./panels";

const IN_RUN = `run = ${text("run")}`;
const DURING = "started_at <= $__timeTo() AND (ended_at IS NULL OR ended_at >= $__timeFrom())";

/** A connection with nothing to share may have a row from each of several zones. `connection` is SQL. */
const windowsOf = (connection: string) => `(
  SELECT window_start, sum(load_kw) AS load_kw, max(highest_kw) AS highest_kw,
    greatest(sum(battery_kw), 0) AS battery_kw, min(limit_kw) AS limit_kw, max(limited_seconds) AS limited_seconds
  FROM connection_windows WHERE ${IN_RUN} AND connection = ${connection} AND $__timeFilter(window_start)
  GROUP BY window_start
) AS windows`;

export const loadAgainstLimit = (connection: string, description: string, width = 12) =>
  series({
    title: "Load against limit",
    description,
    unit: "kwatt",
    width,
    query: `
      SELECT $__timeGroupAlias(window_start, $__interval), max(load_kw) AS "Load", max(battery_kw) AS "From battery",
        min(limit_kw) AS "Limit"
      FROM ${windowsOf(connection)}
      GROUP BY 1 ORDER BY 1`,
    fields: { Load: BARS, "From battery": { "custom.drawStyle": "points" }, Limit: { ...DASHED, ...colored("red") } },
  }, "15m");

// Every gateway reports every supply.
const each = (metric: string) => `max by (level, name) (${metric})`;
const SUPPLY = "{{level}} {{name}}";
const graph = (title: string, description: string, query: Record<string, string>, unit: string, width = 8) =>
  series({ title, description, query, unit, width }, "15s", "steps");

const CONNECTIONS = `SELECT id AS __text, id AS __value FROM connections_of(${text("run")}) AS id ORDER BY id COLLATE "C"`;

export const power = dashboard("power", "power", "now-6h", [RUN, variable("connection", "Connection", CONNECTIONS)], [
  stat({
    title: "Now",
    description: "Of the live service's connections and feeders, whatever the run. 0 is well for each.",
    query: {
      "Over their limit": `sum(${each("evac_supply_over")})`,
      "Nothing left": `sum(${each("evac_supply_exhausted")})`,
      "Places with an alert": `sum(${each("evac_supply_alerts")})`,
      Stale: `sum(${each("evac_supply_stale")})`,
    },
  }),
  graph("Live load", "With other load. Counted is the most that chargers may draw by the limits that they may still obey.", {
    [`${SUPPLY} load`]: each("evac_supply_load_kw"),
    [`${SUPPLY} counted`]: each("evac_supply_counted_kw"),
    [`${SUPPLY} limit`]: each("evac_supply_limit_kw"),
  }, "kwatt", 12),
  graph("Live current", "On the busiest phase, where there is a limit in amperes.", {
    [`${SUPPLY} load`]: `${each("evac_supply_load_amps")} and ${each("evac_supply_limit_amps")}`,
    [`${SUPPLY} limit`]: each("evac_supply_limit_amps"),
  }, "amp", 12),
  graph("Share of the limit", "In kW or in amperes, whichever is higher.", {
    [SUPPLY]: each(
      'evac_supply_load_kw / (evac_supply_limit_kw > 0) or label_replace(evac_supply_load_amps / (evac_supply_limit_amps > 0), "unit", "A", "", "")',
    ),
  }, "percentunit"),
  graph("Time over the limit", "In five minutes.", {
    [SUPPLY]: each("increase(evac_supply_over_seconds_total[5m])"),
  }, "s"),
  graph("Places with an alert", "They have not confirmed a limit, have refused it, or draw more.", {
    "{{name}}": `${each("evac_supply_alerts")} > 0`,
  }, "short"),
  loadAgainstLimit(
    `(SELECT ${text("connection")})`,
    "The chosen connection's highest 15-minute mean from the grid in each step, and the lowest limit that was in force.",
    24,
  ),
  table({
    title: "Connections",
    description: "Each that has a window in the range. Breaches are its own, and not its feeder's.",
    query: `
      SELECT id AS "Connection", max(load_kw) AS "Highest 15 minutes, kW", max(highest_kw) AS "Highest, kW",
        min(limit_kw) AS "Lowest limit, kW", sum(limited_seconds) / 60 AS "Minutes slowed",
        coalesce(max(breaches), 0) AS "Breaches"
      FROM connections_of(${text("run")}) AS id
      LEFT JOIN (
        SELECT name, count(*) AS breaches FROM breaches WHERE ${IN_RUN} AND level = 'connection' AND ${DURING} GROUP BY name
      ) AS counts ON name = id,
      LATERAL ${windowsOf("id")}
      GROUP BY id ORDER BY "Breaches" DESC, id COLLATE "C"`,
  }),
  table({
    title: "Breaches",
    description: "The last 100 that touch the range. One with no end is under way. If it is not metered, it rests on what cars with no reading were allowed.",
    query: `
      SELECT started_at AS "Start", extract(epoch FROM ended_at - started_at)::float8 AS "Seconds", level AS "Level",
        name AS "Name", highest_kw AS "Highest, kW", limit_kw AS "Limit, kW", highest_amps AS "Highest, A",
        limit_amps AS "Limit, A", cause AS "Cause", metered AS "Metered"
      FROM breaches WHERE ${IN_RUN} AND ${DURING}
      ORDER BY started_at DESC, level, name LIMIT 100`,
  }),
]);
