-- What the dashboards and the operator call. Flyway runs this file again whenever it changes.

-- Grafana's sqlstring format spoils double quotes, and its macros are expanded even inside a literal. Its percentencode
-- format leaves no character that means anything to either, so every variable arrives that way.
CREATE OR REPLACE FUNCTION decoded(percent_encoded text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$
    SELECT convert_from(coalesce(string_agg(
        CASE WHEN length(part[1]) = 3 THEN decode(substr(part[1], 2), 'hex') ELSE convert_to(part[1], 'UTF8') END,
        '' ORDER BY place), ''), 'UTF8')
    FROM regexp_matches(percent_encoded, '%[0-9A-Fa-f]{2}|.', 'g') WITH ORDINALITY AS parts (part, place)
$$;

-- Covers the hours that a range touches with the fewest whole months, days and hours.
CREATE OR REPLACE FUNCTION spans(since timestamptz, till timestamptz)
RETURNS TABLE (grain text, low timestamptz, high timestamptz)
LANGUAGE plpgsql IMMUTABLE ROWS 5 SET timezone = 'UTC' AS $$
DECLARE
    first_hour timestamptz := date_trunc('hour', since);
    end_hour timestamptz := date_trunc('hour', till) + '1 hour';
    first_day timestamptz := least(date_trunc('day', first_hour - '1 hour'::interval) + '1 day', end_hour);
    end_day timestamptz := greatest(date_trunc('day', end_hour), first_day);
    first_month timestamptz := least(date_trunc('month', first_day - '1 hour'::interval) + '1 month', end_day);
    end_month timestamptz := greatest(date_trunc('month', end_day), first_month);
BEGIN
    RETURN QUERY VALUES
        ('hour', first_hour, first_day),
        ('day', first_day, first_month),
        ('month', first_month, end_month),
        ('day', end_month, end_day),
        ('hour', end_day, end_hour);
END $$;

-- Rows that add up to the outcomes of those hours, by station. The zone * stands for all.
CREATE OR REPLACE FUNCTION totals_by_station(of_run text, of_zone text, since timestamptz, till timestamptz)
RETURNS SETOF station_totals LANGUAGE sql STABLE AS $$
    SELECT t.*
    FROM spans(since, till) AS s,
    -- OFFSET 0 keeps this as five index scans, where the planner might read the whole run once.
    LATERAL (
        SELECT * FROM station_totals
        WHERE run = of_run AND (of_zone = '*' OR zone = of_zone)
            AND grain = s.grain AND start >= s.low AND start < s.high
        OFFSET 0
    ) AS t
$$;

-- Rows that add up to the same outcomes, by hour.
CREATE OR REPLACE FUNCTION totals_by_hour(of_run text, of_zone text, since timestamptz, till timestamptz)
RETURNS SETOF run_totals LANGUAGE sql STABLE AS $$
    SELECT * FROM run_totals
    WHERE of_zone = '*' AND run = of_run AND start BETWEEN date_trunc('hour', since, 'UTC') AND till
    UNION ALL
    SELECT run, start, 0, served, blocked, declined, routed, price_sum, normal_price_sum, paid, penalties, denomination,
        fees_less_tax
    FROM station_totals
    WHERE of_zone <> '*' AND run = of_run AND zone = of_zone AND grain = 'hour'
        AND start BETWEEN date_trunc('hour', since, 'UTC') AND till
$$;

-- How many stations had a shadow surcharge at some time in each step. It takes at most two looks into an index for each
-- station and step, however many prices there were.
CREATE OR REPLACE FUNCTION stations_surcharged(
    of_run text, of_zone text, since timestamptz, till timestamptz, step interval)
RETURNS TABLE (start timestamptz, stations bigint) LANGUAGE sql STABLE SET timezone = 'UTC' AS $$
    SELECT start, (
        SELECT count(*)
        FROM stations AS s, LATERAL (
            SELECT changed_at, sequence FROM price_changes
            WHERE (run, zone, station) = (s.run, s.zone, s.station) AND shadow_price > normal_price
                AND changed_at < start + step
            ORDER BY changed_at DESC, sequence DESC LIMIT 1
        ) AS latest
        WHERE s.run = of_run AND of_zone IN ('*', s.zone) AND coalesce((
            SELECT changed_at > start FROM price_changes
            WHERE (run, zone, station) = (s.run, s.zone, s.station) AND sequence > latest.sequence
            ORDER BY sequence LIMIT 1), true))
    FROM extract(epoch FROM step) AS seconds,
        generate_series(to_timestamp(floor(extract(epoch FROM since) / seconds) * seconds), till, step) AS start
$$;

-- The connections that have windows. It steps through the index from one to the next, where DISTINCT would read it all.
CREATE OR REPLACE FUNCTION connections_of(of_run text) RETURNS SETOF text LANGUAGE sql STABLE AS $$
    WITH RECURSIVE found (id) AS (
        SELECT min(connection) FROM connection_windows WHERE run = of_run
        UNION ALL
        SELECT (SELECT min(connection) FROM connection_windows WHERE run = of_run AND connection > id)
        FROM found WHERE id IS NOT NULL)
    SELECT id FROM found WHERE id IS NOT NULL
$$;

-- Deletes a run's rows from before a time; 'infinity' removes the run. It commits after each station, so it holds no
-- lock for long, and may be stopped and called again.
CREATE OR REPLACE PROCEDURE expire(of_run text, before timestamptz) LANGUAGE plpgsql AS $$
DECLARE
    s record;
BEGIN
    IF NOT EXISTS (SELECT FROM stations WHERE run = of_run) THEN
        RAISE 'There is no run %.', of_run USING HINT = 'SELECT DISTINCT run FROM stations lists them.';
    END IF;
    FOR s IN SELECT zone, station FROM stations WHERE run = of_run LOOP
        -- Corrections go with their outcome, whatever station and time each of them names.
        WITH gone AS (
            DELETE FROM outcomes WHERE (run, zone, station) = (of_run, s.zone, s.station) AND arrived_at < before
            RETURNING driver, try_number, revision)
        DELETE FROM corrections WHERE (run, zone) = (of_run, s.zone)
            AND (driver, try_number) IN (SELECT driver, try_number FROM gone WHERE revision > 0);
        DELETE FROM decisions WHERE (run, zone, nearest) = (of_run, s.zone, s.station) AND decided_at < before;
        DELETE FROM station_windows WHERE (run, zone, station) = (of_run, s.zone, s.station) AND window_start < before;
        DELETE FROM quotes WHERE (run, zone, station) = (of_run, s.zone, s.station) AND quoted_at < before;
        DELETE FROM bookings WHERE (run, zone, station) = (of_run, s.zone, s.station) AND accepted_at < before;
        -- The last change before the time stays, since it says what the price was afterwards.
        DELETE FROM price_changes WHERE (run, zone, station) = (of_run, s.zone, s.station) AND (
            before = 'infinity' OR changed_at < (
                SELECT max(changed_at) FROM price_changes
                WHERE (run, zone, station) = (of_run, s.zone, s.station) AND changed_at < before));
        COMMIT;
    END LOOP;
    FOR s IN SELECT id FROM connections_of(of_run) AS id LOOP
        DELETE FROM connection_windows WHERE (run, connection) = (of_run, s.id) AND window_start < before;
        COMMIT;
    END LOOP;
    DELETE FROM breaches WHERE run = of_run AND (ended_at < before OR before = 'infinity');
    -- A pilot that has lost any of its sessions would give a wrong verdict.
    DELETE FROM pilot_blocks WHERE run = of_run AND pilot_start < before;
    -- Writers wait, since one could add to an old hour just as its totals are found to be empty.
    PERFORM pg_advisory_xact_lock('outcomes'::regclass::bigint);
    DELETE FROM station_totals WHERE run = of_run AND start < before AND served + blocked + declined = 0;
    DELETE FROM run_totals WHERE run = of_run AND start IN (
        SELECT start FROM run_totals WHERE run = of_run AND start < before
        GROUP BY start HAVING sum(served + blocked + declined) = 0);
    COMMIT;
    DELETE FROM rejects WHERE (run = of_run OR run IS NULL AND of_run = 'live') AND recorded_at < before;
    -- The live service goes on, and lists a station again only when it changes.
    IF before = 'infinity' AND of_run <> 'live' THEN
        DELETE FROM runs WHERE run = of_run;
        DELETE FROM stations WHERE run = of_run;
    END IF;
END $$;
