-- Mail is queued by a projection of its own, which goes on from where the outbox was.
INSERT INTO checkpoints SELECT 'mail', partition, position, bookmark FROM checkpoints WHERE projection = 'outbox';
