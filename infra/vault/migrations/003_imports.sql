-- Import jobs, so that any node can answer a poll. Nothing here is a guest's personal data.
CREATE TABLE imports (
    id           uuid PRIMARY KEY,
    -- Who started it, as events name them.
    actor        text NOT NULL,
    -- Of the request, if it had an Idempotency-Key.
    fingerprint  text NOT NULL,
    kind         text NOT NULL,
    dry_run      boolean NOT NULL,
    state        text NOT NULL DEFAULT 'queued',
    done         bigint NOT NULL DEFAULT 0,
    total        bigint NOT NULL DEFAULT 0,
    error        json,
    report       json,
    -- The end of what it wrote to the log.
    position     text,
    created_at   timestamptz NOT NULL DEFAULT now(),
    -- Its node moves this on while it lives, so a job whose node has died can be told.
    heartbeat_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON imports (heartbeat_at);
