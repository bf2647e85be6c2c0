-- The charges, payments and refunds that were posted at the desk. What the stay itself costs is in `reservations`.
CREATE TABLE folio_lines (
    id             uuid PRIMARY KEY,
    reservation_id uuid NOT NULL,
    lodging_id     uuid NOT NULL,
    -- The reservation's version at the time, and the event's place in the log. Together they order the folio.
    version        int NOT NULL,
    position       bigint NOT NULL,
    at             timestamptz NOT NULL,
    -- The date of `at` at the lodging.
    day            date NOT NULL,
    -- charge, payment or refund.
    kind           text NOT NULL,
    currency       text NOT NULL,
    -- A charge's amount has its taxes in it, and is negative for an allowance. The others' are positive, but for a
    -- refund that takes back one which has failed.
    amount         numeric NOT NULL,
    -- A refund's payment, or the charge that a charge reverses.
    reverses       uuid,
    -- For a charge: what was charged, and then its taxes.
    items          json[],
    method         text,
    -- A payment's reference is sealed. Both columns are NULL once it is erased.
    reference_key  bigint,
    reference_box  text,
    -- With the method `online`, the provider's id for the payment or the refund.
    provider_id    text
);
CREATE INDEX ON folio_lines (provider_id) WHERE provider_id IS NOT NULL;
CREATE INDEX ON folio_lines (reservation_id);
CREATE INDEX ON folio_lines (lodging_id, day);

-- Invoices and credit notes.
CREATE TABLE invoices (
    id             uuid PRIMARY KEY,
    reservation_id uuid NOT NULL,
    lodging_id     uuid NOT NULL,
    version        int NOT NULL,
    position       bigint NOT NULL,
    -- The two parts of its number.
    year           int NOT NULL,
    count          int NOT NULL,
    issued_on      date NOT NULL,
    -- A credit note's invoice.
    reverses       uuid,
    -- These three add up to its total.
    net            numeric NOT NULL,
    vat            numeric NOT NULL,
    levies         numeric NOT NULL,
    head           json NOT NULL,
    items          json[] NOT NULL,
    -- The buyer is sealed. Both columns are NULL once it is erased.
    buyer_key      bigint,
    buyer_box      text,
    -- True if the guest has been erased since, so that the buyer goes too when it need no longer be kept.
    guest_erased   boolean NOT NULL DEFAULT false
);
CREATE INDEX ON invoices (reservation_id);
CREATE INDEX ON invoices (lodging_id, year, count);
CREATE INDEX ON invoices (issued_on) WHERE guest_erased AND buyer_key IS NOT NULL;

CREATE TABLE notes (
    id             uuid PRIMARY KEY,
    reservation_id uuid NOT NULL,
    position       bigint NOT NULL,
    at             timestamptz NOT NULL,
    actor          text NOT NULL,
    -- The text is sealed. Both columns are NULL once it is erased.
    text_key       bigint,
    text_box       text
);
CREATE INDEX ON notes (reservation_id);
