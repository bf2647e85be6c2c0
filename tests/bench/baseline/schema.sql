-- The conventional design: one row per lodging and night, locked while a booking is taken.
-- The numbers of spots, lodgings and reservations are psql variables. There are 365 nights.
CREATE TABLE lodging (
    id int PRIMARY KEY, spot int NOT NULL, name text NOT NULL, stars int NOT NULL,
    address text NOT NULL, description text NOT NULL, units int NOT NULL, price bigint NOT NULL);
CREATE INDEX ON lodging (spot);

CREATE TABLE night (lodging int, day date, sold int NOT NULL, PRIMARY KEY (lodging, day)) WITH (fillfactor = 80);

CREATE TABLE reservation (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, code uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    lodging int NOT NULL, check_in date NOT NULL, check_out date NOT NULL, adults int NOT NULL,
    total bigint NOT NULL, status text NOT NULL, guest_name text NOT NULL, guest_email text NOT NULL);
CREATE INDEX ON reservation (lodging, check_in);

INSERT INTO lodging
SELECT i, i / (:lodgings / :spots), 'Lodging ' || i, 1 + i % 5, 'Calle ' || i, repeat('quiet rooms ', 12), 1000000, 4000 + i * 37 % 20000
FROM generate_series(0, :lodgings - 1) i;

INSERT INTO reservation (lodging, check_in, check_out, adults, total, status, guest_name, guest_email)
SELECT i % :lodgings, d, d + 1 + i % 5, 2, 20000, 'created', 'Guest ' || i, 'guest@example.com'
FROM (SELECT i, date '2030-01-01' + (random() * 354)::int AS d FROM generate_series(0, :reservations - 1) i) r;

INSERT INTO night
SELECT l.id, date '2030-01-01' + n, coalesce(s.sold, 0)
FROM lodging l CROSS JOIN generate_series(0, 364) n
LEFT JOIN (SELECT lodging, check_in + k AS day, count(*) AS sold
           FROM reservation, generate_series(0, check_out - check_in - 1) k GROUP BY 1, 2) s
       ON s.lodging = l.id AND s.day = date '2030-01-01' + n
ORDER BY 1, 2;

CREATE FUNCTION book(wanted int, arrival date, nights int) RETURNS uuid LANGUAGE plpgsql AS $$
DECLARE
    place lodging;
    peak int;
    made uuid;
BEGIN
    SELECT * INTO place FROM lodging WHERE id = wanted;
    SELECT max(sold) INTO peak FROM (
        SELECT sold FROM night WHERE lodging = wanted AND day >= arrival AND day < arrival + nights
        ORDER BY day FOR UPDATE) locked;
    IF peak >= place.units THEN RETURN NULL; END IF;
    UPDATE night SET sold = sold + 1 WHERE lodging = wanted AND day >= arrival AND day < arrival + nights;
    INSERT INTO reservation (lodging, check_in, check_out, adults, total, status, guest_name, guest_email)
    VALUES (wanted, arrival, arrival + nights, 2, place.price * nights * 2, 'created', 'Guest', 'guest@example.com')
    RETURNING code INTO made;
    RETURN made;
END $$;
