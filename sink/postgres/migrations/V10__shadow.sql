-- What the network dashboard shows of shadow mode. A session is touched if its shadow price is above its normal one.

CREATE INDEX price_changes_surcharged ON price_changes (run, zone, station, changed_at, sequence)
    WHERE shadow_price > normal_price;

-- The most that a rise in its price would have added to a session's takings, as `evac review` has it. The fees and the
-- discount are null without a tariff, and the unit in a row of release 0.2.0.
CREATE FUNCTION at_stake(
    rise float8, kwh float8, unit text, price float8, paid float8, fees float8, cap_discount float8, less_tax float8)
RETURNS float8 LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN rise <= 0 OR cap_discount > 0 THEN 0 ELSE rise
        * coalesce(CASE WHEN unit = 'kwh' THEN kwh WHEN unit IS NULL THEN paid / nullif(price, 0) ELSE 1 END, 0)
        * coalesce(less_tax / nullif(paid + fees, 0), 1) END
$$;

-- No outcome may come between the sums below and the trigger that carries them on.
LOCK outcomes IN SHARE MODE;

ALTER TABLE station_totals ADD COLUMN touched bigint DEFAULT 0, ADD COLUMN at_stake float8 DEFAULT 0;

UPDATE station_totals AS t SET touched = stored.touched, at_stake = stored.at_stake
FROM (
    SELECT run, zone, station, grain, date_trunc(grain, arrived_at, 'UTC') AS start, denomination(currency, unit),
        count(*) AS touched,
        sum(at_stake(shadow_price - price, kwh, unit, price, paid, session_fee + idle_fee, cap_discount, total - tax))
            AS at_stake
    FROM outcomes, unnest(ARRAY['hour', 'day', 'month']) AS grain
    WHERE result = 'served' AND shadow_price > normal_price
    GROUP BY 1, 2, 3, 4, 5, 6
) AS stored
WHERE (t.run, t.zone, t.station, t.grain, t.start, t.denomination)
    = (stored.run, stored.zone, stored.station, stored.grain, stored.start, stored.denomination);

CREATE OR REPLACE FUNCTION add_to_totals() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
    sign integer := TG_ARGV[0];
BEGIN
    WITH hours AS (
        SELECT run, zone, station, date_trunc('hour', arrived_at, 'UTC') AS hour,
            sign * count(*) FILTER (WHERE result = 'served') AS served,
            sign * count(*) FILTER (WHERE result = 'blocked') AS blocked,
            sign * count(*) FILTER (WHERE result = 'declined') AS declined,
            sign * count(*) FILTER (WHERE routed AND result <> 'declined') AS routed,
            sign * coalesce(sum(price) FILTER (WHERE result = 'served'), 0) AS price_sum,
            sign * coalesce(sum(normal_price) FILTER (WHERE result = 'served'), 0) AS normal_price_sum,
            sign * sum(paid) AS paid,
            sign * sum(penalty) AS penalties,
            denomination(currency, unit),
            sign * sum(fees_less_tax(paid, total, tax)) AS fees_less_tax,
            sign * count(*) FILTER (WHERE result = 'served' AND shadow_price > normal_price) AS touched,
            sign * coalesce(sum(
                at_stake(shadow_price - price, kwh, unit, price, paid, session_fee + idle_fee, cap_discount, total - tax)
            ) FILTER (WHERE result = 'served' AND shadow_price > normal_price), 0) AS at_stake
        FROM changed
        GROUP BY 1, 2, 3, 4, denomination
    ), by_station AS (
        INSERT INTO station_totals AS t
        SELECT run, zone, station, grain, date_trunc(grain, hour, 'UTC'), sum(served), sum(blocked), sum(declined),
            sum(routed), sum(price_sum), sum(normal_price_sum), sum(paid), sum(penalties), denomination,
            sum(fees_less_tax), sum(touched), sum(at_stake)
        FROM hours, unnest(ARRAY['hour', 'day', 'month']) AS grain
        GROUP BY 1, 2, 3, 4, 5, denomination
        ON CONFLICT (run, zone, grain, start, station, denomination) DO UPDATE SET
            served = t.served + excluded.served,
            blocked = t.blocked + excluded.blocked,
            declined = t.declined + excluded.declined,
            routed = t.routed + excluded.routed,
            price_sum = t.price_sum + excluded.price_sum,
            normal_price_sum = t.normal_price_sum + excluded.normal_price_sum,
            paid = t.paid + excluded.paid,
            penalties = t.penalties + excluded.penalties,
            fees_less_tax = t.fees_less_tax + excluded.fees_less_tax,
            touched = t.touched + excluded.touched,
            at_stake = t.at_stake + excluded.at_stake
    )
    INSERT INTO run_totals AS t
    SELECT run, hour, pg_backend_pid(), sum(served), sum(blocked), sum(declined),
        sum(routed), sum(price_sum), sum(normal_price_sum), sum(paid), sum(penalties), denomination,
        sum(fees_less_tax)
    FROM hours
    GROUP BY 1, 2, denomination
    ON CONFLICT (run, start, writer, denomination) DO UPDATE SET
        served = t.served + excluded.served,
        blocked = t.blocked + excluded.blocked,
        declined = t.declined + excluded.declined,
        routed = t.routed + excluded.routed,
        price_sum = t.price_sum + excluded.price_sum,
        normal_price_sum = t.normal_price_sum + excluded.normal_price_sum,
        paid = t.paid + excluded.paid,
        penalties = t.penalties + excluded.penalties,
        fees_less_tax = t.fees_less_tax + excluded.fees_less_tax;
    RETURN NULL;
END $$;
