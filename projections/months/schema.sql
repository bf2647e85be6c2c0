-- A row for each month of a room type in which something was sold, blocked or set. Each array has a place for each day
-- of the month, and is NULL until it is needed. A row for each night would cost a booking three times as much.
CREATE TABLE months (
    lodging_id uuid,
    -- Its first day.
    month      date,
    room_type  text,
    -- Rooms.
    sold       int[],
    blocked    int[],
    -- Reservations that reports count: those that have the night, and those that begin with it.
    staying    int[],
    arriving   int[],
    -- The calendar. A NULL falls back to the room type.
    price      numeric[],
    units      int[],
    closed     boolean[],
    min_stay   int[],
    max_stay   int[],
    PRIMARY KEY (lodging_id, month, room_type)
) WITH (fillfactor = 70);

-- The same, with a row for each night that has something. A condition on `month` is what the index can use.
CREATE VIEW nights AS
SELECT lodging_id, room_type, month, month + day - 1 AS night,
       coalesce(sold[day], 0) AS sold, coalesce(blocked[day], 0) AS blocked,
       price[day], units[day], closed[day], min_stay[day], max_stay[day]
FROM months, generate_series(1, 31) day
WHERE sold[day] <> 0 OR blocked[day] <> 0
   OR num_nonnulls(price[day], units[day], closed[day], min_stay[day], max_stay[day]) > 0;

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
