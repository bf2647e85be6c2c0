CREATE TABLE reviews (
    id             uuid PRIMARY KEY,
    reservation_id uuid NOT NULL UNIQUE,
    lodging_id     uuid NOT NULL,
    score          int NOT NULL,
    -- The text is sealed. Both columns are NULL once it is erased.
    text_key       bigint,
    text_box       text,
    posted_at      timestamptz NOT NULL,
    hidden         boolean NOT NULL DEFAULT false
);
CREATE INDEX ON reviews (lodging_id, posted_at);

-- The totals of each lodging's visible reviews.
CREATE TABLE scores (
    lodging_id   uuid PRIMARY KEY,
    review_count int NOT NULL,
    score_sum    int NOT NULL
);
