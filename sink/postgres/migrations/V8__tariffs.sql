ALTER TABLE outcomes
    ADD COLUMN total float8,
    ADD COLUMN tariff text,
    ADD COLUMN surcharge float8,
    ADD COLUMN session_fee float8,
    ADD COLUMN idle_fee float8,
    ADD COLUMN idle_minutes float8,
    ADD COLUMN cap_discount float8,
    ADD COLUMN tax float8,
    ADD COLUMN bands text,
    ADD COLUMN split_estimated boolean;

ALTER TABLE corrections
    ADD COLUMN total float8,
    ADD COLUMN tariff text,
    ADD COLUMN surcharge float8,
    ADD COLUMN session_fee float8,
    ADD COLUMN idle_fee float8,
    ADD COLUMN idle_minutes float8,
    ADD COLUMN cap_discount float8,
    ADD COLUMN tax float8,
    ADD COLUMN bands text,
    ADD COLUMN split_estimated boolean;

-- What must be added to paid to give the takings. It is 0 without a tariff.
CREATE FUNCTION fees_less_tax(paid float8, total float8, tax float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(total - tax - paid, 0)
$$;

ALTER TABLE station_totals ADD COLUMN fees_less_tax float8 DEFAULT 0;
ALTER TABLE run_totals ADD COLUMN fees_less_tax float8 DEFAULT 0;

DROP INDEX outcomes_by_station;
CREATE INDEX outcomes_by_station ON outcomes (run, zone, station, arrived_at)
    INCLUDE (result, price, paid, penalty, currency, unit, total, tax);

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
            sign * sum(fees_less_tax(paid, total, tax)) AS fees_less_tax
        FROM changed
        GROUP BY 1, 2, 3, 4, denomination
    ), by_station AS (
        INSERT INTO station_totals AS t
        SELECT run, zone, station, grain, date_trunc(grain, hour, 'UTC'), sum(served), sum(blocked), sum(declined),
            sum(routed), sum(price_sum), sum(normal_price_sum), sum(paid), sum(penalties), denomination,
            sum(fees_less_tax)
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
            fees_less_tax = t.fees_less_tax + excluded.fees_less_tax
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
