-- `details` is the whole lodging; the other columns are for queries and analysts to filter and sort by.
CREATE TABLE lodgings (
    id            uuid PRIMARY KEY,
    version       int NOT NULL,
    spot_id       uuid NOT NULL,
    name          text NOT NULL,
    name_key      text NOT NULL,
    reference     text,
    stars         int,
    open          boolean NOT NULL,
    currency      text NOT NULL,
    time_zone     text NOT NULL,
    keywords      tsvector NOT NULL,
    details       json NOT NULL,
    registered_at timestamptz NOT NULL,
    latitude      float8,
    longitude     float8,
    amenities     text[] NOT NULL,
    -- Every spot that the lodging has been in, because a cache may still list it under any of them.
    spot_ids      uuid[] NOT NULL,
    -- Every time zone that it has had, and the instants between them. A past business day keeps the zone of its time.
    time_zones    text[] NOT NULL,
    zone_changes  timestamptz[] NOT NULL DEFAULT '{}',
    deleted_at    timestamptz
);
CREATE INDEX ON lodgings (spot_id);
CREATE INDEX ON lodgings USING gist (point(longitude, latitude)) WHERE latitude IS NOT NULL;
CREATE INDEX ON lodgings (reference) WHERE reference IS NOT NULL;
CREATE INDEX ON lodgings USING gin (keywords);

CREATE TABLE room_types (
    lodging_id uuid,
    code       text,
    units      int,
    max_guests int,
    price      numeric NOT NULL,
    pricing    text NOT NULL,
    PRIMARY KEY (lodging_id, code)
);

-- Every version of each lodging, so that a retried command gets the same response as the first time.
CREATE TABLE lodging_editions (
    id       uuid,
    version  int,
    details  json NOT NULL,
    -- True if an import made this version. The next import finds in those versions what its file said before.
    imported boolean NOT NULL,
    PRIMARY KEY (id, version)
);
