-- What each lodging was on each night, as domain/lodging_history.hpp describes it. The other two tables repeat parts of
-- `history` for reports to join. In them, a period runs from `first_night` up to, not including, `end_night`, and an
-- open end is infinite.
CREATE TABLE lodging_histories (
    lodging_id uuid PRIMARY KEY,
    history    json NOT NULL
);

-- The periods with an empty `room_type` and no units stand for the lodging itself. Number 0 is the first of those.
CREATE TABLE room_periods (
    lodging_id  uuid,
    number      int,
    room_type   text NOT NULL,
    first_night date NOT NULL,
    end_night   date NOT NULL,
    units       int,
    currency    text NOT NULL,
    PRIMARY KEY (lodging_id, number)
);

CREATE TABLE spot_periods (
    lodging_id  uuid,
    first_night date,
    end_night   date NOT NULL,
    spot_id     uuid NOT NULL,
    PRIMARY KEY (lodging_id, first_night)
);
CREATE INDEX ON spot_periods (spot_id);
