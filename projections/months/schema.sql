-- A row for each room type and month in which something was sold, blocked or set. A row for each night would make a
-- booking cost three times as much. The view `nights` is easier to query.
CREATE TABLE months (
    lodging_id uuid,
    -- The first day of the month.
    month      date,
    room_type  text,
    -- Numbers of rooms, with twelve digits for each day, the first day's last. See infra/postgres/day_counts.hpp.
    sold       numeric NOT NULL DEFAULT 0,
    blocked    numeric NOT NULL DEFAULT 0,
    -- Numbers of the reservations that reports count: those that include the night, and those that arrive on it.
    staying    numeric NOT NULL DEFAULT 0,
    arriving   numeric NOT NULL DEFAULT 0,
    -- The calendar, with an element for each day. Where that or the array is NULL, the room type's default applies.
    price      numeric[],
    units      int[],
    closed     boolean[],
    min_stay   int[],
    max_stay   int[],
    closed_to_arrival   boolean[],
    closed_to_departure boolean[],
    PRIMARY KEY (lodging_id, month, room_type)
) WITH (fillfactor = 70);

-- The same data with a row for each night that has any. Filter on `month` to use the index.
CREATE VIEW nights AS
SELECT lodging_id, room_type, month, month + day - 1 AS night, rooms.sold, rooms.blocked,
       price[day], units[day], closed[day], min_stay[day], max_stay[day], closed_to_arrival[day], closed_to_departure[day]
FROM months,
     -- OFFSET keeps PostgreSQL from writing out the digits again for each day.
     LATERAL (SELECT lpad(sold::text, 372, '0')::bytea AS sold, lpad(blocked::text, 372, '0')::bytea AS blocked
              OFFSET 0) digits,
     generate_series(1, 31) day,
     LATERAL (SELECT encode(substr(digits.sold, 373 - 12 * day, 12), 'escape')::int AS sold,
                     encode(substr(digits.blocked, 373 - 12 * day, 12), 'escape')::bigint AS blocked) rooms
WHERE rooms.sold <> 0 OR rooms.blocked <> 0
   OR num_nonnulls(price[day], units[day], closed[day], min_stay[day], max_stay[day], closed_to_arrival[day],
                   closed_to_departure[day]) > 0;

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
