-- The event on which a projection has stopped, so that any node can say why it lags.
CREATE TABLE projection_stops (
    schema     text,
    projection text,
    partition  int,
    position   bigint NOT NULL,
    error      text NOT NULL,
    PRIMARY KEY (schema, projection, partition)
);
