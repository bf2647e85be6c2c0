-- How far the log has been turned into mail and webhook deliveries. No rebuild of the read models touches it.
CREATE TABLE checkpoints (
    projection text,
    partition  int,
    position   bigint NOT NULL,
    bookmark   text NOT NULL,
    PRIMARY KEY (projection, partition)
);

-- The queue of guests' mail, and its log. A row holds no personal data: the message is made when it is sent.
CREATE TABLE mail (
    reservation_id uuid,
    version        int,
    kind           text NOT NULL,
    status         text NOT NULL DEFAULT 'pending',
    queued_at      timestamptz NOT NULL,
    -- NULL unless it is pending.
    due_at         timestamptz,
    failing_since  timestamptz,
    attempts       int NOT NULL DEFAULT 0,
    last_error     text,
    PRIMARY KEY (reservation_id, version)
);
CREATE INDEX ON mail (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ON mail (queued_at);

CREATE TABLE webhooks (
    id               uuid PRIMARY KEY,
    url              text NOT NULL,
    description      text NOT NULL,
    -- Empty: all of them.
    event_types      text[] NOT NULL,
    enabled          boolean NOT NULL,
    created_at       timestamptz NOT NULL,
    -- Events that were recorded earlier are not for it.
    enabled_at       timestamptz NOT NULL,
    secret           text NOT NULL,
    old_secret       text,
    old_secret_until timestamptz
);

-- The queue of each webhook, and its log. There is no foreign key, which would be checked for every event: the rows of
-- a deleted webhook go with age.
CREATE TABLE deliveries (
    webhook_id    uuid,
    event_id      uuid,
    event_type    text NOT NULL,
    -- Where the event is in the log.
    partition     int NOT NULL,
    position      bigint NOT NULL,
    status        text NOT NULL DEFAULT 'pending',
    queued_at     timestamptz NOT NULL,
    -- NULL unless it is pending.
    due_at        timestamptz,
    failing_since timestamptz,
    attempts      json[] NOT NULL DEFAULT '{}',
    PRIMARY KEY (webhook_id, event_id)
);
CREATE INDEX ON deliveries (webhook_id, due_at, position) WHERE due_at IS NOT NULL;
CREATE INDEX ON deliveries (queued_at);

-- Outside calendars. Their blocks are in the log.
CREATE TABLE feeds (
    id              uuid PRIMARY KEY,
    lodging_id      uuid NOT NULL,
    room_type       text NOT NULL,
    name            text NOT NULL,
    -- NULL: its files are uploaded.
    url             text,
    created_at      timestamptz NOT NULL,
    last_sync_at    timestamptz,
    last_attempt_at timestamptz,
    last_error      text,
    next_poll_at    timestamptz NOT NULL
);
CREATE INDEX ON feeds (lodging_id);
CREATE INDEX ON feeds (next_poll_at) WHERE url IS NOT NULL;

-- The secret addresses at which others read a room type's calendar.
CREATE TABLE calendar_links (
    id               uuid PRIMARY KEY,
    lodging_id       uuid NOT NULL,
    room_type        text NOT NULL,
    name             text NOT NULL,
    feed_ids         uuid[] NOT NULL,
    only_full_nights boolean NOT NULL,
    created_at       timestamptz NOT NULL,
    token            text NOT NULL UNIQUE
);
CREATE INDEX ON calendar_links (lodging_id);
