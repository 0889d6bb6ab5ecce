CREATE TABLE breaches (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    level text COLLATE "C" NOT NULL,
    name text COLLATE "C" NOT NULL,
    started_at timestamptz NOT NULL,
    ended_at timestamptz,
    limit_kw float8,
    limit_amps float8,
    highest_kw float8 NOT NULL,
    highest_amps float8 NOT NULL,
    cause text NOT NULL,
    metered boolean NOT NULL,
    PRIMARY KEY (run, zone, level, name, started_at)
);

CREATE INDEX breaches_by_time ON breaches (run, started_at);

-- A live row's zone is its power tree, which no station names, so a connection's rows are found without it.
CREATE INDEX connection_windows_by_connection ON connection_windows (run, connection, window_start);

ALTER TABLE quotes
    ADD COLUMN expected_kw float8;
