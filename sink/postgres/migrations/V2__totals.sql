-- Sums of outcomes, so that a panel over years reads thousands of rows and not millions. Triggers keep them equal to
-- the table in the transaction that changes it: a row that is delivered again is taken out and added back.

CREATE TYPE tally AS (
    served bigint,
    blocked bigint,
    declined bigint,
    routed bigint,
    price_sum float8,
    normal_price_sum float8,
    paid float8,
    penalties float8
);

CREATE TABLE station_totals (
    run text COLLATE "C",
    zone text COLLATE "C",
    station text COLLATE "C",
    grain text COLLATE "C",
    start timestamptz,
    LIKE tally,
    PRIMARY KEY (run, zone, grain, start, station)
) WITH (fillfactor = 80);
CREATE INDEX station_totals_by_time ON station_totals (run, grain, start);
COMMENT ON TABLE station_totals IS 'Outcomes by station and by hour, day and month of arrival, in UTC.';

CREATE TABLE run_totals (
    run text COLLATE "C",
    start timestamptz,
    writer integer,
    LIKE tally,
    PRIMARY KEY (run, start, writer)
) WITH (fillfactor = 80);
COMMENT ON TABLE run_totals IS
    'Outcomes by hour of arrival. Each connection adds to rows of its own, so that writers never wait: sum over writer.';

CREATE FUNCTION add_to_totals() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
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
            sign * sum(penalty) AS penalties
        FROM changed
        GROUP BY 1, 2, 3, 4
    ), by_station AS (
        INSERT INTO station_totals AS t
        SELECT run, zone, station, grain, date_trunc(grain, hour, 'UTC'), sum(served), sum(blocked), sum(declined),
            sum(routed), sum(price_sum), sum(normal_price_sum), sum(paid), sum(penalties)
        FROM hours, unnest(ARRAY['hour', 'day', 'month']) AS grain
        GROUP BY 1, 2, 3, 4, 5
        ON CONFLICT (run, zone, grain, start, station) DO UPDATE SET
            served = t.served + excluded.served,
            blocked = t.blocked + excluded.blocked,
            declined = t.declined + excluded.declined,
            routed = t.routed + excluded.routed,
            price_sum = t.price_sum + excluded.price_sum,
            normal_price_sum = t.normal_price_sum + excluded.normal_price_sum,
            paid = t.paid + excluded.paid,
            penalties = t.penalties + excluded.penalties
    )
    INSERT INTO run_totals AS t
    SELECT run, hour, pg_backend_pid(), sum(served), sum(blocked), sum(declined),
        sum(routed), sum(price_sum), sum(normal_price_sum), sum(paid), sum(penalties)
    FROM hours
    GROUP BY 1, 2
    ON CONFLICT (run, start, writer) DO UPDATE SET
        served = t.served + excluded.served,
        blocked = t.blocked + excluded.blocked,
        declined = t.declined + excluded.declined,
        routed = t.routed + excluded.routed,
        price_sum = t.price_sum + excluded.price_sum,
        normal_price_sum = t.normal_price_sum + excluded.normal_price_sum,
        paid = t.paid + excluded.paid,
        penalties = t.penalties + excluded.penalties;
    RETURN NULL;
END $$;

CREATE TRIGGER add_inserted AFTER INSERT ON outcomes REFERENCING NEW TABLE AS changed
    FOR EACH STATEMENT EXECUTE FUNCTION add_to_totals(1);
CREATE TRIGGER add_updated AFTER UPDATE ON outcomes REFERENCING NEW TABLE AS changed
    FOR EACH STATEMENT EXECUTE FUNCTION add_to_totals(1);
CREATE TRIGGER remove_updated AFTER UPDATE ON outcomes REFERENCING OLD TABLE AS changed
    FOR EACH STATEMENT EXECUTE FUNCTION add_to_totals('-1');
CREATE TRIGGER remove_deleted AFTER DELETE ON outcomes REFERENCING OLD TABLE AS changed
    FOR EACH STATEMENT EXECUTE FUNCTION add_to_totals('-1');

CREATE FUNCTION empty_totals() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    TRUNCATE station_totals, run_totals;
    RETURN NULL;
END $$;

CREATE TRIGGER remove_truncated AFTER TRUNCATE ON outcomes FOR EACH STATEMENT EXECUTE FUNCTION empty_totals();
