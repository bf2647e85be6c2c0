-- A `name_key` is the name without case or accents, for sorting and matching.

CREATE TABLE regions (
    id         uuid PRIMARY KEY,
    name       text NOT NULL,
    name_key   text NOT NULL,
    -- The region's number, from 0 in the order they were added, and the name that it was added under.
    number     int NOT NULL,
    first_name text NOT NULL,
    removed    boolean NOT NULL DEFAULT false
);

CREATE TABLE categories (
    id       uuid PRIMARY KEY,
    name     text NOT NULL,
    name_key text NOT NULL
);

CREATE TABLE spots (
    id           uuid PRIMARY KEY,
    version      int NOT NULL,
    retired      boolean NOT NULL DEFAULT false,
    name_key     text NOT NULL,
    region_id    uuid NOT NULL,
    category_ids uuid[] NOT NULL,
    keywords     tsvector NOT NULL,
    details      json NOT NULL,
    latitude     float8,
    longitude    float8
);
CREATE INDEX ON spots (region_id);
CREATE INDEX ON spots USING gist (point(longitude, latitude)) WHERE latitude IS NOT NULL;
CREATE INDEX ON spots USING gin (keywords);

-- Every version of each spot, so that a retried command gets the same response as the first time.
CREATE TABLE spot_editions (
    id      uuid,
    version int,
    details json NOT NULL,
    PRIMARY KEY (id, version)
);
