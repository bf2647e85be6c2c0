-- The lodgings that take payments online. Their keys are in the vault.
CREATE TABLE payment_providers (
    lodging_id uuid PRIMARY KEY,
    provider   text NOT NULL
);

-- The pages that have been opened at providers.
CREATE TABLE checkouts (
    reservation_id uuid,
    number         int,
    lodging_id     uuid NOT NULL,
    -- open, withdrawn or closed; and since when.
    state          text NOT NULL,
    changed_at     timestamptz NOT NULL,
    checkout       json NOT NULL,
    PRIMARY KEY (reservation_id, number)
);
CREATE INDEX ON checkouts (lodging_id) WHERE state <> 'closed';

-- Refunds through providers. One that has succeeded is in `folio_lines` too, with the same id.
CREATE TABLE online_refunds (
    id             uuid PRIMARY KEY,
    reservation_id uuid NOT NULL,
    lodging_id     uuid NOT NULL,
    -- The reservation's version when it was requested. A change that causes a refund makes the next version.
    version        int NOT NULL,
    requested_at   timestamptz NOT NULL,
    -- True until it has succeeded or failed.
    under_way      boolean NOT NULL,
    refund         json NOT NULL
);
CREATE INDEX ON online_refunds (reservation_id);
CREATE INDEX ON online_refunds (lodging_id) WHERE under_way;

-- The problems with payments that staff have not dismissed.
CREATE TABLE payment_problems (
    id             uuid PRIMARY KEY,
    kind           text NOT NULL,
    currency       text NOT NULL,
    amount         numeric NOT NULL,
    detail         text NOT NULL,
    provider_id    text NOT NULL,
    reservation_id uuid NOT NULL,
    lodging_id     uuid NOT NULL,
    at             timestamptz NOT NULL
);
