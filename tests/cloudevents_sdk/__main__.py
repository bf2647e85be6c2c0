"""usage: python3 -m cloudevents_sdk POSADA

Receives a webhook with the CloudEvents project's own Python SDK.
"""
import queue
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from cloudevents.core.bindings.http import HTTPMessage, from_http_event
from rig.api import Api
from rig.servers import Rig, same

received = {"/cloudevents": queue.Queue(), "/json": queue.Queue()}


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        headers = {name.lower(): value for name, value in self.headers.items()}
        received[self.path].put(HTTPMessage(headers, self.rfile.read(int(headers["content-length"]))))
        self.send_response(204)
        self.end_headers()


def main(program):
    receiver = HTTPServer(("127.0.0.1", 0), Receiver)
    threading.Thread(target=receiver.serve_forever, daemon=True).start()
    with Rig() as rig:
        api = Api(rig.start_posada(program, {"outbound_allow": "127.0.0.1"}).port).log_in()
        url = f"http://127.0.0.1:{receiver.server_port}"
        same(api.create("/webhooks", {"url": f"{url}/json", "eventTypes": ["lodging"]})["format"], "json")
        api.create("/webhooks", {"url": f"{url}/cloudevents", "eventTypes": ["lodging"], "format": "cloudevents"})
        lodging = api.add_lodging(api.add_spots(1)[0], 1, units=1)

        plain, structured = received["/json"].get(timeout=60), received["/cloudevents"].get(timeout=60)
        same(plain.headers["content-type"], "application/json")
        same(structured.headers["content-type"], "application/cloudevents+json")
        same(structured.body, plain.body)

        event = from_http_event(structured)
        same(event.get_id(), structured.headers["webhook-id"])
        same(event.get_type(), "posada.lodging.registered.v1")
        same(event.get_subject(), lodging)
        same(event.get_data()["lodgingId"], lodging)
        print("the SDK reads the event")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
