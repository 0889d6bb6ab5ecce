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
