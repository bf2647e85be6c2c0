ALTER TABLE feeds ADD stays_only boolean NOT NULL DEFAULT false;
ALTER TABLE webhooks ADD format text NOT NULL DEFAULT 'json';
