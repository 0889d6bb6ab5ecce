ALTER TABLE quotes
    ADD COLUMN reason text,
    ADD COLUMN formula text,
    ADD COLUMN inputs text,
    ADD COLUMN held_until timestamptz,
    ADD COLUMN pricing boolean;
