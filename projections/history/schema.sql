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
    body        text NOT NULL,
    PRIMARY KEY (partition, position)
);
