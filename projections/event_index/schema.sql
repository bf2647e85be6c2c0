-- An index of the log, so that the history can be filtered whichever log is in use. The events that make a booking are
-- the most common, and their rows in `reservations` serve as their entries. The view `events` has them all.
CREATE TABLE other_events (
    partition   int,
    position    bigint,
    type        text COLLATE "C" NOT NULL,
    subject     uuid NOT NULL,
    lodging_id  uuid,
    time        timestamptz NOT NULL,
    recorded    timestamptz NOT NULL,
    -- For the spot cache: the nights whose counts or rules the event changed, and whether it changed a listing.
    first_night date,
    last_night  date,
    relists     boolean NOT NULL,
    PRIMARY KEY (partition, position)
);

-- The CloudEvents, unless the embedded log has the same text; `logged_body` then returns that text. A row holds up to
-- 32 consecutive ones, compressed together. Where the rows begin depends on how the events arrived, so the table has no
-- primary key, and `posada verify` compares the view `event_bodies` instead.
CREATE TABLE event_runs (
    partition int NOT NULL,
    -- That of the first event.
    position  bigint NOT NULL,
    -- One on each line.
    bodies    text NOT NULL
);
CREATE UNIQUE INDEX ON event_runs (partition, position);

-- PostgreSQL's other method costs more time than it saves.
DO $$ BEGIN
    ALTER TABLE event_runs ALTER bodies SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
    ALTER TABLE event_runs ALTER bodies SET STORAGE EXTERNAL;
END $$;

CREATE VIEW event_bodies AS
SELECT partition, position + line - 1 AS position, body
FROM event_runs, unnest(string_to_array(bodies, E'\n')) WITH ORDINALITY AS event (body, line);

-- This is in PL/pgSQL so that `log.runs` is looked up only when the function is called.
CREATE FUNCTION logged_body(int, bigint) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT split_part(bodies, E'\n', ($2 - position - 1)::int) FROM log.runs
            WHERE partition = $1 AND position >= $2 ORDER BY position LIMIT 1);
END $$;
