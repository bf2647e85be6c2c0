-- Where the nodes that run commands can be reached. Which partitions each holds is asked of the node itself.
CREATE TABLE nodes (
    id      uuid PRIMARY KEY,
    url     text NOT NULL,
    seen_at timestamptz NOT NULL
);
