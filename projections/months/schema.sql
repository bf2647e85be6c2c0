-- A row for each room type and month in which something was sold, blocked or set. Each array has an element for each
-- day of the month, and is NULL until it is needed. A row for each night would make a booking cost three times as much.
CREATE TABLE months (
    lodging_id uuid,
    -- The first day of the month.
    month      date,
    room_type  text,
    -- Numbers of rooms.
    sold       int[],
    blocked    bigint[],
    -- Numbers of the reservations that reports count: those that include the night, and those that arrive on it.
    staying    int[],
    arriving   int[],
    -- The calendar. Where a value is NULL, the room type's default applies.
    price      numeric[],
    units      int[],
    closed     boolean[],
    min_stay   int[],
    max_stay   int[],
    PRIMARY KEY (lodging_id, month, room_type)
) WITH (fillfactor = 70);

-- The same data with a row for each night that has any. Filter on `month` to use the index.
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
