CREATE TABLE connection_windows (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    connection text COLLATE "C" NOT NULL,
    window_start timestamptz NOT NULL,
    load_kw float8 NOT NULL,
    highest_kw float8 NOT NULL,
    cars_kw float8 NOT NULL,
    other_load_kw float8 NOT NULL,
    battery_kw float8 NOT NULL,
    battery_kwh float8,
    limit_kw float8,
    limited_seconds float8 NOT NULL,
    feeder text COLLATE "C",
    feeder_kw float8,
    PRIMARY KEY (run, zone, connection, window_start)
);

ALTER TABLE outcomes
    ADD COLUMN delay_seconds float8,
    ADD COLUMN undelivered_kwh float8;

ALTER TABLE runs
    ADD COLUMN connection_windows bigint,
    ADD COLUMN delay_seconds float8,
    ADD COLUMN undelivered_kwh float8;

ALTER TABLE stations
    ADD COLUMN connection text COLLATE "C";
