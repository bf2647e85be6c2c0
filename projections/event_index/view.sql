CREATE VIEW events AS
SELECT *, (SELECT body FROM event_bodies b WHERE (b.partition, b.position) = (e.partition, e.position))
FROM (SELECT * FROM other_events
      UNION ALL
      SELECT partition, position, 'posada.reservation.made.v1' COLLATE "C", id, lodging_id, valid_from, valid_from,
             check_in, check_out - 1, false
      FROM reservations) e
WHERE partition IS NOT NULL;
