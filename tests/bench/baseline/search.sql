\set spot random(0, :spots - 1)
\set day random(0, 354)
\set nights random(1, 5)
SELECT l.id, l.name, l.stars, l.address, l.description, l.price, l.price * :nights::int * 2 AS total, count(*) OVER ()
FROM lodging l
WHERE l.spot = :spot AND l.units > (
    SELECT max(sold + 0) FROM night
    WHERE lodging = l.id AND day >= date '2030-01-01' + :day::int AND day < date '2030-01-01' + :day::int + :nights::int)
ORDER BY total, l.id LIMIT 20;
