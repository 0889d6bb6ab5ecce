CREATE TABLE pilot_blocks (
    run text COLLATE "C" NOT NULL,
    zone text COLLATE "C" NOT NULL,
    pilot text NOT NULL,
    pilot_start timestamptz NOT NULL,
    pilot_end timestamptz NOT NULL,
    measure text NOT NULL,
    block_start timestamptz NOT NULL,
    block_end timestamptz NOT NULL,
    pair integer NOT NULL,
    pricing boolean NOT NULL,
    followed boolean NOT NULL,
    ended boolean NOT NULL,
    PRIMARY KEY (run, zone, pilot_start, block_start)
);

ALTER TABLE stations
    ADD COLUMN mean_stay_minutes float8,
    ADD COLUMN mean_kwh float8;
