-- A row for each version of a reservation. This one table gives the current reservation (`valid_until` is NULL), its
-- history, what was on the books at any moment, and the original response to a retried command.
CREATE TABLE reservations (
    id               uuid,
    version          int,
    lodging_id       uuid NOT NULL,
    -- When the change happened. For imported history, that is earlier than when it was recorded.
    valid_from       timestamptz NOT NULL,
    valid_until      timestamptz,
    -- For imported history, the date of `valid_from` at the lodging. Otherwise the lodging's zone at the time gives it.
    business_day     date,
    -- True if a later import has corrected this version, so that it was never valid.
    restated         boolean NOT NULL DEFAULT false,
    -- The kind of change: made, imported, status or changed. The desk's steps count as changed.
    step             text NOT NULL,
    cause            text,
    -- True if the import of an edited export made this version.
    from_export      boolean,
    -- The reservation of its group whose mail confirms this version too.
    confirmed_with   uuid,

    status           text NOT NULL,
    room_type        text NOT NULL,
    rooms            int NOT NULL,
    -- After a move in mid-stay, these have an element for each night before it; the two columns above are for the rest.
    earlier_types    text[],
    earlier_rooms    int[],
    check_in         date NOT NULL,
    check_out        date NOT NULL,
    adults           int NOT NULL,
    children         int NOT NULL,
    babies           int NOT NULL,
    retirees         int NOT NULL,
    currency         text NOT NULL,
    total            numeric NOT NULL,
    prices           numeric[] NOT NULL,
    expires_at       timestamptz,
    cancellation_fee numeric,
    owed_fee         json,
    -- These four are NULL for a stay without a plan, an extra, a tax or a promo code, whose `prices` are its revenue.
    sale             json,
    -- The arrays have an element for each night, and together add up to `total`.
    net_prices       numeric[],
    extras           numeric[],
    taxes            numeric[],
    -- The promo code that this version counts as a use of.
    promo_id         uuid,
    -- The named rooms, for runs of nights; and in_house or departed. Both are NULL if there is nothing to say.
    assignments      json,
    presence         text,
    -- True while a traveller's new booking waits for its deposit to be paid online.
    awaits_deposit   boolean,

    -- Where the booking's event is in the log, if this row is its entry in the view `events`.
    partition        int,
    position         bigint,
    -- These are stored only in the version that set them.
    reference        text,
    language         text,
    free_days        int,
    fee_percent      int,
    non_refundable   boolean,
    group_id         uuid,
    -- Personal data stays sealed here too; queries open it with the key from the vault.
    contact_key      bigint,
    contact_box      text,
    description_key  bigint,
    description_box  text,
    -- True if an erasure has emptied the four columns above.
    erased           boolean NOT NULL DEFAULT false,

    PRIMARY KEY (id, version)
);
