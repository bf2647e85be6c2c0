-- A code's uses are counted in `reservations`, by `promo_id`.
CREATE TABLE promo_codes (
    id         uuid PRIMARY KEY,
    lodging_id uuid NOT NULL,
    -- A keyed digest of the text, which itself stays sealed.
    key        uuid NOT NULL,
    code_key   bigint NOT NULL,
    code_box   text NOT NULL,
    promo      json NOT NULL,
    max_uses   int,
    added_at   timestamptz NOT NULL,
    -- A removed code is kept, so that a retried command gets the same response as the first time.
    removed    boolean NOT NULL DEFAULT false
);
CREATE INDEX ON promo_codes (key);
CREATE INDEX ON promo_codes (lodging_id);
