-- A lodging's keys for a payment provider. Those of an earlier provider stay, for the refunds of its payments.
CREATE TABLE payment_accounts (
    lodging_id     uuid,
    provider       text,
    -- The secret key and the webhook secret, encrypted with a key that is derived from the installation's secret.
    keys           text NOT NULL,
    -- True if the row is to be deleted once no page or refund needs it.
    disconnected   boolean NOT NULL DEFAULT false,
    -- Why the last call to the provider failed, or NULL; and when that was found.
    problem        text,
    checked_at     timestamptz,
    last_notice_at timestamptz,
    PRIMARY KEY (lodging_id, provider)
);
