-- What staff find a reservation by. Each word is a keyed digest. It is made from the log, by the projection `guests`.
CREATE TABLE guest_index (
    reservation_id uuid,
    -- A reservation has a row for its contact, and one for its reference.
    is_reference   boolean,
    words          tsvector NOT NULL,
    PRIMARY KEY (reservation_id, is_reference)
);
-- Each search reads all the entries that wait to be merged, so few may.
CREATE INDEX ON guest_index USING gin (words) WITH (gin_pending_list_limit = 512);

-- A confirmation that is sent again is a copy, and copies are numbered from 1.
ALTER TABLE mail ADD copy int NOT NULL DEFAULT 0, DROP CONSTRAINT mail_pkey, ADD PRIMARY KEY (reservation_id, version, copy);
