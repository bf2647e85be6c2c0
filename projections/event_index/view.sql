CREATE VIEW events AS
SELECT *, (SELECT nullif(split_part(bodies, E'\n', (e.position - r.position + 1)::int), '') FROM event_runs r
           WHERE r.partition = e.partition AND r.position BETWEEN e.position - 31 AND e.position
           ORDER BY r.position DESC LIMIT 1) AS body
FROM (SELECT * FROM other_events
      UNION ALL
      SELECT partition, position, 'posada.reservation.made.v1' COLLATE "C", id, lodging_id, valid_from, valid_from,
             check_in, check_out - 1, false
      FROM reservations) e
WHERE partition IS NOT NULL;
