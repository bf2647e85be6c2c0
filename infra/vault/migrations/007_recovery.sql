-- The keys that an erasure has deleted. A key that is in neither table is lost.
CREATE TABLE erased_keys (
    id bigint PRIMARY KEY
);

-- The id of what the write creates, so that repeating an interrupted write creates no second one.
ALTER TABLE answers ADD created_id uuid;
