-- An indexed copy of the log, so that the history can be filtered whichever log is in use.
CREATE TABLE events (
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
    -- The CloudEvent. It is NULL if the embedded log has the same text; `logged_body` then returns that text.
    body        text,
    PRIMARY KEY (partition, position)
);

-- This is in PL/pgSQL so that `log.events` is looked up only when the function is called.
CREATE FUNCTION logged_body(int, bigint) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT body FROM log.events WHERE partition = $1 AND position = $2);
END $$;
