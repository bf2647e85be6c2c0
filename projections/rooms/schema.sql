-- The named rooms whose condition has ever been set. Any other is clean.
CREATE TABLE room_conditions (
    lodging_id uuid,
    room       text,
    condition  text NOT NULL,
    PRIMARY KEY (lodging_id, room)
);
