-- The indexes that only queries use, on the tables that grow with every booking. A rebuild creates them once its tables
-- are full, which is several times quicker than updating them row by row.
CREATE INDEX IF NOT EXISTS reservations_by_lodging ON reservations (lodging_id, check_out);
CREATE INDEX IF NOT EXISTS events_by_subject ON other_events (subject);
CREATE INDEX IF NOT EXISTS events_by_lodging ON other_events (lodging_id, position);
CREATE INDEX IF NOT EXISTS events_by_type ON other_events (type, partition, position);
CREATE INDEX IF NOT EXISTS events_by_time ON other_events USING brin (time);
CREATE INDEX IF NOT EXISTS reservations_by_position ON reservations (partition, position) WHERE partition IS NOT NULL;
CREATE INDEX IF NOT EXISTS reservations_by_promo ON reservations (promo_id) WHERE promo_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS reservations_by_group ON reservations (group_id) WHERE group_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS reservations_with_fees ON reservations (lodging_id, check_in) WHERE cancellation_fee > 0;
