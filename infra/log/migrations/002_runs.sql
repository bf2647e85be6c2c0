-- A row now holds a run of consecutive events, compressed together. The rows that exist are runs of one, so none is
-- rewritten. `position` and `remaining` are those of a run's last event.
ALTER TABLE events RENAME TO runs;
-- The events' CloudEvents JSON, one on each line.
ALTER TABLE runs RENAME body TO bodies;
-- `remaining` for each event before the last. It is NULL in a run of one.
ALTER TABLE runs ADD earlier int[];
CREATE INDEX ON runs (partition, position) WHERE earlier IS NOT NULL;

-- PostgreSQL's other method costs more time than it saves.
DO $$ BEGIN
    ALTER TABLE runs ALTER bodies SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
    ALTER TABLE runs ALTER bodies SET STORAGE EXTERNAL;
END $$;

-- The log with a row for each event, for analysts.
CREATE VIEW events AS
SELECT partition, position, remaining, bodies AS body FROM runs WHERE earlier IS NULL
UNION ALL
SELECT partition, position - cardinality(earlier) + n - 1, event.remaining, body
FROM runs, unnest(earlier || runs.remaining, string_to_array(bodies, E'\n')) WITH ORDINALITY AS event (remaining, body, n)
WHERE earlier IS NOT NULL;

-- A server of an earlier release goes on appending while a newer one prepares to replace it.
CREATE FUNCTION append_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO log.runs VALUES (NEW.partition, NEW.position, NEW.remaining, NEW.body);
    RETURN NEW;
END $$;

CREATE TRIGGER append INSTEAD OF INSERT ON events FOR EACH ROW EXECUTE FUNCTION append_event();

-- Whoever could read or append to the table can do so through the view.
DO $$
DECLARE
    granted record;
BEGIN
    FOR granted IN SELECT privilege_type, coalesce(nullif(grantee, 0)::regrole::text, 'PUBLIC') AS role
                   FROM pg_class, aclexplode(relacl) WHERE oid = 'runs'::regclass AND privilege_type IN ('SELECT', 'INSERT')
    LOOP
        EXECUTE format('GRANT %s ON events TO %s', granted.privilege_type, granted.role);
    END LOOP;
END $$;
