-- The log again, indexed, so that the history can be filtered whichever log is in use.
CREATE TABLE events (
    partition   int,
    position    bigint,
    type        text COLLATE "C" NOT NULL,
    subject     uuid NOT NULL,
    lodging_id  uuid,
    time        timestamptz NOT NULL,
    recorded    timestamptz NOT NULL,
    -- For the cache of spots: the nights whose counts or rules it changed, and whether it changed a listing.
    first_night date,
    last_night  date,
    relists     boolean NOT NULL,
    -- The CloudEvent. NULL where the embedded log has the same text, which `logged_body` then gives.
    body        text,
    PRIMARY KEY (partition, position)
);

-- In PL/pgSQL, which looks for `log.events` only when it is called.
CREATE FUNCTION logged_body(int, bigint) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT body FROM log.events WHERE partition = $1 AND position = $2);
END $$;
