"""A node whose every connection to another server passes through a relay."""

from rig.relay import Relay
from rig.servers import Node, free_port


class RelayedNode(Node):
    def __init__(self, rig, name, program, settings, postgres):
        peer_port = free_port()
        self.to_postgres = rig.start(postgres.relay())
        self.from_peers = rig.start(Relay(peer_port, peer_port, host="127.0.0.2"))
        # The brokers' relays tell the nodes apart by this.
        self.client_id = f"posada-{name}".encode()
        super().__init__(rig.folder, name, program, {
            **settings, "database_url": f"postgresql://posada@127.0.0.1:{self.to_postgres.port}/chaos",
            "advertise": "127.0.0.2", "peer_port": peer_port, "kafka_properties": f"client.id=posada-{name}"})
