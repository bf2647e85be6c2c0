-- What is fixed when Posada first starts: its secret, and which log is its own.
CREATE TABLE installation (
    name  text PRIMARY KEY,
    value text NOT NULL
);

-- Each key seals one piece of personal data in the log. Deleting the key erases that data.
CREATE TABLE keys (
    id  bigint PRIMARY KEY,
    key bytea NOT NULL
);

CREATE TABLE accounts (
    id            uuid PRIMARY KEY,
    email         text NOT NULL,
    -- The address without case.
    email_key     text NOT NULL UNIQUE,
    first_name    text NOT NULL,
    last_name     text NOT NULL,
    user_name     text NOT NULL,
    role          text NOT NULL,
    lodging_ids   uuid[] NOT NULL,
    password_hash text NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE sessions (
    id         uuid PRIMARY KEY,
    token_hash bytea NOT NULL UNIQUE,
    account_id uuid NOT NULL REFERENCES accounts ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON sessions (account_id);

CREATE TABLE api_keys (
    id          uuid PRIMARY KEY,
    token_hash  bytea NOT NULL UNIQUE,
    name        text NOT NULL,
    role        text NOT NULL,
    lodging_ids uuid[] NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE images (
    -- SHA-256 of the content, in hex.
    hash       text PRIMARY KEY,
    media_type text NOT NULL,
    content    bytea NOT NULL
);
ALTER TABLE images ALTER content SET STORAGE EXTERNAL;

-- First answers to writes that change the vault and not the log, for Idempotency-Key.
CREATE TABLE answers (
    key         uuid PRIMARY KEY,
    fingerprint text NOT NULL,
    -- Sealed with a key made from the caller's Idempotency-Key, since it may hold a new secret. NULL while the write runs.
    answer      text,
    created_at  timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON answers (created_at);
