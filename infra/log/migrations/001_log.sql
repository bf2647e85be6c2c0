-- A writer appends only while `epoch` is the one it set, and the row lock puts appends in order.
CREATE TABLE partitions (
    partition     int PRIMARY KEY,
    epoch         bigint NOT NULL DEFAULT 0,
    next_position bigint NOT NULL DEFAULT 0
);

CREATE TABLE events (
    partition int NOT NULL,
    position  bigint NOT NULL,
    -- How many more events of the same command follow.
    remaining int NOT NULL,
    -- CloudEvents JSON, byte for byte as Kafka would hold it.
    body      text NOT NULL,
    PRIMARY KEY (partition, position)
);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the event log is append-only';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
