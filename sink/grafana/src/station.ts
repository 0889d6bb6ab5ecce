// One station's own rows, which an index finds at any size of table.
import { CHOSEN, DENOMINATION, ONE_MONEY, OUTCOME_COLORS, RUN, ZONES } from "./network";
import { dashboard, DASHED, series, SHARE, stat, table, text, variable } from "./panels";
import { loadAgainstLimit } from "./power";

const IN_ZONE = `run = ${text("run")} AND zone = ${text("zone")}`;
const HERE = `${IN_ZONE} AND station = ${text("station")}`;
const IN_MONEY = `denomination(currency, unit) = ${CHOSEN}`;
const count = (result: string) => `count(*) FILTER (WHERE result = '${result}')`;

const overTime = (from: string, time: string, columns: string) => `
  SELECT $__timeGroupAlias(${time}, $__interval), ${columns}
  FROM ${from} WHERE ${HERE} AND $__timeFilter(${time})
  GROUP BY 1 ORDER BY 1`;

const STATIONS = `SELECT name AS __text, station AS __value FROM stations WHERE ${IN_ZONE} ORDER BY name COLLATE "C", station`;
const VARIABLES = [RUN, variable("zone", "Zone", ZONES), variable("station", "Station", STATIONS), DENOMINATION];

export const station = dashboard("station", "station", "now-6h", VARIABLES, [
  stat({
    title: "Totals",
    description: `Of the drivers who arrived in the range. A live session counts once it has ended. ${ONE_MONEY}`,
    query: `
      SELECT ${count("served")} AS "Served", ${count("blocked")} AS "Blocked",
        ${count("blocked")}::float8 / nullif(count(*) FILTER (WHERE result <> 'declined'), 0) AS "Blocking",
        (SELECT target FROM stations WHERE ${HERE}) AS "Target",
        avg(price) FILTER (WHERE result = 'served' AND ${IN_MONEY}) AS "Mean price",
        sum(paid + fees_less_tax(paid, total, tax) - penalty) FILTER (WHERE ${IN_MONEY}) AS "Takings"
      FROM outcomes WHERE ${HERE} AND $__timeFilter(arrived_at)`,
    fields: { Blocking: SHARE, Target: SHARE },
  }),
  series({
    title: "Price",
    description: "The posted price at the end of each step and its highest within it. Shadow is the price if pricing were on.",
    query: `
      SELECT $__timeGroupAlias(moment, $__interval), (array_agg(price ORDER BY sequence DESC))[1] AS "Price",
        max(price) AS "Highest", (array_agg(shadow_price ORDER BY sequence DESC))[1] AS "Shadow",
        (array_agg(normal_price ORDER BY sequence DESC))[1] AS "Normal price"
      FROM (
        SELECT changed_at AS moment, * FROM price_changes WHERE ${HERE} AND $__timeFilter(changed_at)
        UNION ALL (
          SELECT $__timeFrom()::timestamptz, * FROM price_changes WHERE ${HERE} AND changed_at < $__timeFrom()
          ORDER BY changed_at DESC, sequence DESC LIMIT 1)
        UNION ALL (
          SELECT $__timeTo()::timestamptz, * FROM price_changes WHERE ${HERE} AND changed_at <= $__timeTo()
          ORDER BY changed_at DESC, sequence DESC LIMIT 1)
      ) AS changes
      GROUP BY 1 ORDER BY 1`,
    fields: { "Normal price": DASHED, Highest: { "custom.drawStyle": "points" } },
  }, "10s", "steps"),
  series({
    title: "Rate against threshold",
    description: "Arrivals an hour, and the most at which the station meets its target.",
    query: overTime("station_windows", "window_start", `avg(rate_per_hour) AS "Rate", avg(threshold_per_hour) AS "Threshold"`),
    fields: { Threshold: DASHED },
  }, "15m"),
  series({
    title: "Served and blocked",
    description: "Tries by the time of arrival, and drivers who declined a surcharge.",
    query: overTime(
      "outcomes",
      "arrived_at",
      `${count("served")} AS "Served", ${count("blocked")} AS "Blocked", ${count("declined")} AS "Declined"`,
    ),
    fields: OUTCOME_COLORS,
  }, "1m", "bars"),
  series({
    title: "Time full",
    description: "The share of its time in service with no room. A quiet stretch counts with the window that ends it.",
    unit: "percentunit",
    query: overTime(
      "station_windows",
      "window_start",
      `sum(full_seconds + quiet_full_seconds) / nullif(sum(service_seconds + quiet_service_seconds), 0) AS "Full"`,
    ),
  }, "15m"),
  series({
    title: "Cars and battery",
    description: "At the ends of the windows in which something happened.",
    query: overTime("station_windows", "window_start", `avg(busy) AS "Charging", avg(places) AS "Places", avg(charges) AS "Stored charges"`),
    fields: { Places: DASHED },
  }, "15m"),
  loadAgainstLimit(
    `(SELECT connection FROM stations WHERE ${HERE})`,
    "The highest 15-minute mean of each step that the station's connection drew from the grid, with all its stations and its other load. Empty for a station that is listed with no connection.",
  ),
  series({
    title: "Routing",
    description: "Drivers who came here past a nearer station, and who passed this one.",
    query: overTime("station_windows", "window_start", `sum(routed_in) AS "In", -sum(routed_out) AS "Out"`),
  }, "15m", "bars"),
  table({
    title: "Latest decisions",
    description: "The last 100 drivers whose nearest station this was, with what its price rested on.",
    query: `
      SELECT decided_at AS "Time", station AS "Went to", price AS "Price there", nearest_price AS "Price here",
        rate_per_hour AS "Rate", threshold_per_hour AS "Threshold", busy AS "Charging", policy AS "Policy"
      FROM decisions WHERE ${IN_ZONE} AND nearest = ${text("station")} AND $__timeFilter(decided_at)
      ORDER BY decided_at DESC, driver, try_number LIMIT 100`,
  }),
]);
