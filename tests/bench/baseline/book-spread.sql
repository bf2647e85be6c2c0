\set lodging random(0, :lodgings - 1)
\set day random(0, 354)
\set nights random(1, 5)
SELECT book(:lodging, date '2030-01-01' + :day::int, :nights);
