"""usage: python3 -m generated_client POSADA

Generates a client from a running server's OpenAPI document with openapi-python-client. Through that client alone it
books, uploads files and reads a report.
"""

import io
import subprocess
import sys
from datetime import date, timedelta
from importlib import import_module

from rig.api import CONTACT, Api
from rig.servers import Rig, same, wait_for

PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR" + bytes(range(256))


class Generated:
    def __init__(self, folder, url, token):
        package = folder / "posada_client"
        subprocess.run(["openapi-python-client", "generate", "--url", f"{url}/openapi.json", "--meta", "none",
                        "--output-path", package], check=True)
        sys.path.insert(0, str(folder))
        self.client = import_module("posada_client").AuthenticatedClient(f"{url}/api/v1", token)
        self.models = import_module("posada_client.models")
        self.operations = {path.stem: import_module(f"posada_client.api.{path.parent.name}.{path.stem}")
                           for path in package.glob("api/*/[a-z]*.py")}

    def call(self, operation, *path, **arguments):
        response = self.operations[operation].sync_detailed(*path, client=self.client, **arguments)
        if response.status_code >= 300:
            sys.exit(f"{operation} answered {response.status_code} {response.content}")
        return response.parsed

    def upload(self, operation, content, *path, **arguments):
        file = import_module("posada_client.types").File(io.BytesIO(content))
        return self.call(operation, *path, body=file, **arguments)

    def create(self, operation, model, fields, *path):
        return self.call(operation, *path, body=getattr(self.models, model).from_dict(fields))


def check_no_operation_is_left_out(posada, document):
    documented = {each["operationId"].lower() for path in document["paths"].values() for each in path.values()}
    same(documented - {name.replace("_", "") for name in posada.operations}, set())


def upload_picture(posada):
    picture = posada.upload("post_images", PICTURE)
    same(posada.call("get_images_by_hash", picture.id).payload.read(), PICTURE)
    return picture


def import_lodging(posada, picture):
    file = f"name,description,stars,address,images,price,pricing,units\nFaro,Quiet,3,Calle 1,{picture.url},90,per_room,2"
    job = posada.upload("post_imports_lodgings", file.encode(), spot="Cabo", region="Este", category=["Playa"])
    report = wait_for("the import", lambda: (now := posada.call("get_imports_by_import_id", job.id)).state == "done"
                      and now.report)
    same(report.created, 1)
    return posada.call("get_lodgings").items[0]


def book_and_read_report(posada, lodging, night):
    reservation = posada.create("post_reservations", "NewReservationInput", {
        "lodgingId": str(lodging.id), "roomType": "standard", "checkIn": str(night),
        "checkOut": str(night + timedelta(days=1)), "guests": {"adults": 2}, "contact": CONTACT})
    same(reservation.total, "90.00")
    row = posada.call("get_reports_occupancy", lodging=lodging.id, from_=night, to=night).items[0]
    same((row.occupancy, row.revenue), (0.5, "90.00"))


def upload_calendar(posada, lodging, night):
    feed = posada.create("post_lodgings_by_lodging_id_feeds", "NewFeedInput",
                         {"roomType": "standard", "name": "Channel"}, lodging.id)
    file = f"BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:{night:%Y%m%d}\nEND:VEVENT\nEND:VCALENDAR\n"
    posada.upload("put_lodgings_by_lodging_id_feeds_by_feed_id_calendar", file.encode(), lodging.id, feed.id)
    same(posada.call("get_lodgings_by_lodging_id_blocks", lodging.id).total, 1)


def main(program):
    with Rig() as rig:
        node = rig.start_posada(program)
        api = Api(node.port).log_in()
        document = api.send("GET", "/openapi.json").expect(200)
        posada = Generated(rig.folder, f"http://127.0.0.1:{node.port}", api.token)

        check_no_operation_is_left_out(posada, document)
        lodging = import_lodging(posada, upload_picture(posada))
        night = date.today() + timedelta(days=30)
        book_and_read_report(posada, lodging, night)
        upload_calendar(posada, lodging, night)
        print(f"the client has all {len(posada.operations)} operations, and it books, uploads and reads a report")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
