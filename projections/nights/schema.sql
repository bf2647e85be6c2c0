-- A night has a row once something is sold, blocked or set on it. A NULL falls back to the room type.
CREATE TABLE nights (
    lodging_id uuid,
    room_type  text,
    night      date,
    sold       int NOT NULL DEFAULT 0,
    blocked    int NOT NULL DEFAULT 0,
    price      numeric,
    units      int,
    closed     boolean,
    min_stay   int,
    max_stay   int,
    PRIMARY KEY (lodging_id, room_type, night)
) WITH (fillfactor = 80);

CREATE TABLE blocks (
    id          uuid PRIMARY KEY,
    lodging_id  uuid NOT NULL,
    room_type   text NOT NULL,
    first_night date NOT NULL,
    last_night  date NOT NULL,
    rooms       int NOT NULL,
    note        text NOT NULL,
    feed_id     uuid
);
CREATE INDEX ON blocks (lodging_id, last_night);
