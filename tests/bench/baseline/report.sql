\set spot random(0, :spots - 1)
\set day random(0, 270)
SELECT l.id, l.name, count(*) AS reservations, count(*) OVER ()
FROM lodging l JOIN reservation r ON r.lodging = l.id
WHERE l.spot = :spot AND r.status NOT IN ('rejected', 'expired', 'cancelled')
  AND r.check_in <= date '2030-01-01' + :day::int + 89 AND r.check_out > date '2030-01-01' + :day::int
GROUP BY l.id ORDER BY reservations DESC, l.id LIMIT 20;
