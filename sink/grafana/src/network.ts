// Every figure about sessions comes from the hourly, daily and monthly totals, never from single outcomes.
import { colored, dashboard, DASHED, HIDDEN, linked, map, series, SHARE, stat, table, text, variable } from "./panels";

export const RUN = variable(
  "run",
  "Run",
  `SELECT run AS __text, run AS __value FROM stations GROUP BY run ORDER BY run = 'live' DESC, run DESC`,
);
export const ZONES = `SELECT DISTINCT zone AS __text, zone AS __value FROM stations WHERE run = ${text("run")} ORDER BY 1`;
export const DENOMINATION = variable(
  "denomination",
  "Money in",
  `SELECT denomination AS __text, denomination AS __value FROM run_totals WHERE run = ${text("run")}
  GROUP BY denomination HAVING sum(served + blocked + declined) > 0
  ORDER BY denomination = 'unnamed', max(start) DESC, denomination`,
);
/** As a subquery, it is decoded once and not for each row. */
export const CHOSEN = `(SELECT ${text("denomination")})`;
export const ONE_MONEY = "Money is of the sessions billed as chosen in Money in, and no others.";
export const OUTCOME_COLORS = { Served: colored("green"), Blocked: colored("red"), Declined: colored("orange") };

const SCOPE = `${text("run")}, ${text("zone")}, $__timeFrom(), $__timeTo()`;
const STATIONS = `run = ${text("run")} AND ${text("zone")} IN ('*', zone)`;
const TRIES = "nullif(sum(served + blocked), 0)";
// Yen and pounds cannot be added, nor a price by the kWh to one by the session.
const money = (column: string) => `sum(${column}) FILTER (WHERE denomination = ${CHOSEN})`;
const mean = (column: string) => `${money(column)} / nullif(${money("served")}, 0)`;

const overTime = (columns: string) => `
  SELECT $__timeGroupAlias(start, $__interval), ${columns}
  FROM totals_by_hour(${SCOPE})
  GROUP BY 1 ORDER BY 1`;

const BY_STATION = `
  FROM stations LEFT JOIN (
    SELECT zone, station, sum(served) AS served, sum(blocked) AS blocked, sum(routed) AS routed,
      sum(blocked)::float8 / ${TRIES} AS blocking, ${mean("price_sum")} AS price,
      ${money("paid + fees_less_tax - penalties")} AS revenue,
      sum(touched) AS touched, ${money("at_stake")} AS at_stake
    FROM totals_by_station(${SCOPE})
    GROUP BY zone, station
  ) AS t USING (zone, station)
  WHERE ${STATIONS}`;

const cell = (field: string) => `\${__data.fields.${field}:percentencode}`;
const TO_RUN = `/d/evac-network?var-run=${cell("Run")}&var-zone=$__all&from=${cell("since")}&to=${cell("till")}`;
const TO_STATION =
  `/d/evac-station?var-run=\${run:percentencode}&var-zone=${cell("Zone")}&var-station=${cell("id")}` +
  "&var-denomination=${denomination:percentencode}&${__url_time_range}";

const VARIABLES = [RUN, variable("zone", "Zone", ZONES, true), DENOMINATION];

export const network = dashboard("network", "network", "now-24h", VARIABLES, [
  table({
    title: "Runs",
    description: "Every stored run, whatever the time range. Click one to go to its dates.",
    height: 6,
    query: `
      SELECT run AS "Run", (SELECT min(policy) FROM runs WHERE runs.run = s.run) AS "Policy",
        stations AS "Stations", first AS "First hour", last AS "Last hour",
        (extract(epoch FROM first) * 1000)::bigint::text AS since,
        (extract(epoch FROM last + '1 hour') * 1000 - 1)::bigint::text AS till
      FROM (SELECT run, count(*) AS stations, min(listed_at) AS listed FROM stations GROUP BY run) AS s,
      LATERAL (
        SELECT coalesce(min(start), listed) AS first, coalesce(max(start), listed) AS last
        FROM run_totals WHERE run_totals.run = s.run
      ) AS hours
      ORDER BY run = 'live' DESC, run DESC`,
    fields: { Run: linked("Show this run", TO_RUN), since: HIDDEN, till: HIDDEN },
  }),
  stat({
    title: "Totals",
    description: `Over every hour that the range touches. Live, a driver is blocked only if an app reports it. ${ONE_MONEY}`,
    query: `
      SELECT coalesce(sum(served), 0) AS "Served", coalesce(sum(blocked), 0) AS "Blocked",
        sum(blocked)::float8 / ${TRIES} AS "Blocking", sum(routed)::float8 / ${TRIES} AS "Routed",
        ${mean("price_sum")} AS "Mean price", ${money("paid + fees_less_tax - penalties")} AS "Takings"
      FROM totals_by_hour(${SCOPE})`,
    fields: { Blocking: SHARE, Routed: SHARE },
  }),
  map({
    title: "Map",
    description: "Size is tries, and color is blocking over its target. Stations on a plane have no place on a map.",
    height: 12,
    query: `
      SELECT name AS "Station", lat, lon, coalesce(served + blocked, 0) AS "Tries",
        blocking AS "Blocking", coalesce(blocking / nullif(target, 0), 0) AS "Of target"
      ${BY_STATION} AND lat IS NOT NULL
      ORDER BY station`,
    fields: { Blocking: SHARE },
  }),
  table({
    title: "Stations",
    description: `The most blocked first. Click one for its own dashboard. ${ONE_MONEY}`,
    width: 12,
    height: 12,
    query: `
      SELECT name AS "Station", station AS id, zone AS "Zone", coalesce(served, 0) AS "Served",
        coalesce(blocked, 0) AS "Blocked", blocking AS "Blocking", target AS "Target",
        coalesce(routed, 0) AS "Routed in", price AS "Mean price", revenue AS "Takings"
      ${BY_STATION}
      ORDER BY "Blocked" DESC, station`,
    fields: { Station: linked("Show this station", TO_STATION), id: HIDDEN, Blocking: SHARE, Target: SHARE },
  }),
  series({
    title: "Served and blocked",
    description: "Tries by the time of arrival, and drivers who declined a surcharge.",
    query: overTime(`sum(served) AS "Served", sum(blocked) AS "Blocked", sum(declined) AS "Declined"`),
    fields: OUTCOME_COLORS,
  }, "1h", "bars"),
  series({
    title: "Blocking against target",
    description: "The share of tries that were blocked, and the mean of the stations' targets.",
    unit: "percentunit",
    query: overTime(
      `sum(blocked)::float8 / ${TRIES} AS "Blocking", (SELECT avg(target) FROM stations WHERE ${STATIONS}) AS "Target"`,
    ),
    fields: { Target: DASHED },
  }, "1h"),
  series({
    title: "Prices",
    description: `The mean price of served drivers, and what it would be without surcharges. ${ONE_MONEY}`,
    query: overTime(`${mean("price_sum")} AS "Mean price", ${mean("normal_price_sum")} AS "Normal price"`),
    fields: { "Normal price": DASHED },
  }, "1h"),
  series({
    title: "Revenue",
    description: `Bills without tax, and the cost of blocked tries. Where prices are an index, these are not money. ${ONE_MONEY}`,
    query: overTime(`${money("paid + fees_less_tax")} AS "Paid", -${money("penalties")} AS "Penalties"`),
    fields: { Paid: colored("green"), Penalties: colored("red") },
  }, "1h", "bars"),
  {
    ...series({
      title: "Stations under a shadow surcharge",
      description: "Those whose price would have been raised at some time in each step, if pricing were on. Live only.",
      query: `
        SELECT start AS "time", stations AS "Stations"
        FROM stations_surcharged(${SCOPE}, '$__interval')
        ORDER BY 1`,
      fields: { Stations: colored("orange") },
    }, "15m", "bars"),
    // The query's work is the number of stations times the number of steps.
    maxDataPoints: 50,
  },
  table({
    title: "At stake in shadow mode",
    description:
      "Sessions that began under a shadow surcharge, and the most that it would have added to takings: if every one " +
      `had paid, and nobody had moved. Where prices are an index, these are not money. ${ONE_MONEY}`,
    width: 12,
    query: `
      SELECT name AS "Station", station AS id, zone AS "Zone", coalesce(touched, 0) AS "Touched",
        touched::float8 / nullif(served, 0) AS "Of served", revenue AS "Takings", at_stake AS "At stake"
      ${BY_STATION}
      ORDER BY "Touched" DESC, station`,
    fields: { Station: linked("Show this station", TO_STATION), id: HIDDEN, "Of served": SHARE },
  }),
  series({
    title: "Pilot",
    description: "The zones that a pilot's draws had on and off, and those that did not follow them. evac review has the verdict.",
    query: `
      SELECT block_start AS "time", count(*) FILTER (WHERE followed AND pricing) AS "On",
        count(*) FILTER (WHERE followed AND NOT pricing) AS "Off", count(*) FILTER (WHERE NOT followed) AS "Not followed"
      FROM pilot_blocks WHERE ${STATIONS} AND block_end > $__timeFrom() AND block_start <= $__timeTo()
      GROUP BY 1 ORDER BY 1`,
    fields: { On: colored("orange"), Off: colored("green"), "Not followed": colored("red") },
  }, "1h", "steps"),
]);
