-- One table for each topic, with the columns and keys that DuckDB has. The worker copies each column's comment from
-- its schema. Ids are compared by their bytes, which is quicker and does not change with the system's locale data.

CREATE TABLE decisions (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    driver text COLLATE "C" NOT NULL,
    try_number integer NOT NULL,
    decided_at timestamptz NOT NULL,
    policy text NOT NULL,
    informed boolean NOT NULL,
    nearest text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    routed boolean NOT NULL,
    price float8 NOT NULL,
    miles float8 NOT NULL,
    detour_miles float8 NOT NULL,
    nearest_price float8 NOT NULL,
    rate_per_hour float8 NOT NULL,
    threshold_per_hour float8 NOT NULL,
    busy integer NOT NULL,
    on_the_way integer NOT NULL,
    charges integer NOT NULL,
    places integer NOT NULL,
    PRIMARY KEY (run, zone, driver, try_number)
);

CREATE TABLE outcomes (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    driver text COLLATE "C" NOT NULL,
    try_number integer NOT NULL,
    arrived_at timestamptz NOT NULL,
    station text COLLATE "C" NOT NULL,
    result text NOT NULL,
    routed boolean NOT NULL,
    last_try boolean NOT NULL,
    wait_seconds float8 NOT NULL,
    left_at timestamptz NOT NULL,
    price float8 NOT NULL,
    normal_price float8 NOT NULL,
    paid float8 NOT NULL,
    penalty float8 NOT NULL,
    kwh float8,
    detour_miles float8 NOT NULL,
    charger text,
    session text,
    quote text,
    posted_price float8,
    shadow_price float8,
    late boolean NOT NULL DEFAULT false,
    inferred boolean NOT NULL DEFAULT false,
    PRIMARY KEY (run, zone, driver, try_number)
);

CREATE TABLE station_windows (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    window_start timestamptz NOT NULL,
    requests integer NOT NULL,
    served integer NOT NULL,
    blocked integer NOT NULL,
    routed_in integer NOT NULL,
    routed_out integer NOT NULL,
    service_seconds float8 NOT NULL,
    full_seconds float8 NOT NULL,
    busy_seconds float8 NOT NULL,
    quiet_service_seconds float8 NOT NULL,
    quiet_full_seconds float8 NOT NULL,
    quiet_busy_seconds float8 NOT NULL,
    rate_per_hour float8 NOT NULL,
    threshold_per_hour float8 NOT NULL,
    price float8 NOT NULL,
    busy integer NOT NULL,
    charges integer NOT NULL,
    places integer NOT NULL,
    PRIMARY KEY (run, zone, station, window_start)
);

CREATE TABLE price_changes (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    sequence bigint NOT NULL,
    changed_at timestamptz NOT NULL,
    policy text NOT NULL,
    price float8 NOT NULL,
    normal_price float8 NOT NULL,
    rate_per_hour float8 NOT NULL,
    threshold_per_hour float8 NOT NULL,
    busy integer NOT NULL,
    on_the_way integer NOT NULL,
    charges integer NOT NULL,
    shadow_price float8,
    stale boolean NOT NULL DEFAULT false,
    PRIMARY KEY (run, zone, station, sequence)
);

CREATE TABLE stations (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    name text NOT NULL,
    listed_at timestamptz NOT NULL,
    lat float8,
    lon float8,
    x float8,
    y float8,
    speed_class text NOT NULL,
    access text NOT NULL,
    places integer NOT NULL,
    slots integer NOT NULL,
    storage integer NOT NULL,
    kw float8,
    normal_price float8 NOT NULL,
    price_cap float8 NOT NULL,
    target float8 NOT NULL,
    threshold_per_hour float8 NOT NULL,
    PRIMARY KEY (run, zone, station)
);

CREATE TABLE runs (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    label text NOT NULL,
    policy text NOT NULL,
    seed bigint NOT NULL,
    informed_share float8 NOT NULL,
    unit text NOT NULL,
    currency text,
    started_at timestamptz NOT NULL,
    ended_at timestamptz NOT NULL,
    sent bigint NOT NULL,
    received bigint NOT NULL,
    stations integer NOT NULL,
    decisions bigint NOT NULL,
    outcomes bigint NOT NULL,
    windows bigint NOT NULL,
    price_changes bigint NOT NULL,
    digest_sum bigint NOT NULL,
    drivers bigint NOT NULL,
    served bigint NOT NULL,
    blocked bigint NOT NULL,
    declined bigint NOT NULL,
    routed bigint NOT NULL,
    routed_blocked bigint NOT NULL,
    price_sum float8 NOT NULL,
    paid float8 NOT NULL,
    penalties float8 NOT NULL,
    kwh float8 NOT NULL,
    wait_seconds float8 NOT NULL,
    detour_miles float8 NOT NULL,
    PRIMARY KEY (run, zone)
);

CREATE TABLE rejects (
    source_topic text COLLATE "C" NOT NULL,
    source_partition integer NOT NULL,
    source_offset bigint NOT NULL,
    recorded_at timestamptz NOT NULL,
    run text COLLATE "C",
    zone text COLLATE "C",
    reason text NOT NULL,
    detail text NOT NULL,
    source_key bytea,
    payload bytea,
    payload_length integer NOT NULL,
    PRIMARY KEY (source_topic, source_partition, source_offset)
);

CREATE TABLE quotes (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    quote text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    rank integer NOT NULL,
    offers integer NOT NULL,
    quoted_at timestamptz NOT NULL,
    recommended boolean NOT NULL,
    miles float8 NOT NULL,
    price float8 NOT NULL,
    normal_price float8 NOT NULL,
    shadow_price float8 NOT NULL,
    stale boolean NOT NULL,
    policy text NOT NULL,
    rate_per_hour float8 NOT NULL,
    threshold_per_hour float8 NOT NULL,
    places integer NOT NULL,
    free integer NOT NULL,
    busy integer NOT NULL,
    on_the_way integer NOT NULL,
    charges integer NOT NULL,
    PRIMARY KEY (run, zone, quote, station)
);

CREATE TABLE bookings (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    quote text COLLATE "C" NOT NULL,
    station text COLLATE "C" NOT NULL,
    status text NOT NULL,
    accepted_at timestamptz NOT NULL,
    changed_at timestamptz NOT NULL,
    locked_until timestamptz NOT NULL,
    price float8 NOT NULL,
    routed boolean NOT NULL,
    PRIMARY KEY (run, zone, quote)
);

-- A station's history, for its dashboard and for expiry. The key of station_windows already is one.
CREATE INDEX decisions_by_station ON decisions (run, zone, nearest, decided_at);
-- A station's outcomes lie one to a page, so the index carries what its panels read.
CREATE INDEX outcomes_by_station ON outcomes (run, zone, station, arrived_at) INCLUDE (result, price, paid, penalty);
CREATE INDEX price_changes_by_station ON price_changes (run, zone, station, changed_at);
CREATE INDEX quotes_by_station ON quotes (run, zone, station, quoted_at);
CREATE INDEX bookings_by_station ON bookings (run, zone, station, accepted_at);
CREATE INDEX rejects_by_time ON rejects (recorded_at);

CREATE TABLE sink (
    id text NOT NULL DEFAULT left(gen_random_uuid()::text, 8),
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row)
);
COMMENT ON TABLE sink IS
    'The id is part of the consumer groups'' names, so a new database, or a new id, reads the topics from the start.';
INSERT INTO sink DEFAULT VALUES;
