"""usage: python3 -m behind_nginx POSADA

Uses Posada through nginx on loopback, with the configuration in deploy/nginx.conf.
"""
import gzip
import http.client
import json
import signal
import socket
import ssl
import subprocess
import sys
from datetime import date, timedelta

from rig.api import CONTACT, Api
from rig.servers import ROOT, Rig, Server, same, wait_for

PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR" + bytes(3 << 20)


class Nginx(Server):
    def __init__(self, folder, posada_port):
        super().__init__(folder, "nginx")
        self.folder.mkdir()
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=Proxy", "-addext",
                        "subjectAltName=IP:127.0.0.1", "-keyout", "key.pem", "-out", "certificate.pem"],
                       cwd=self.folder, check=True, capture_output=True)
        site = ((ROOT / "deploy/nginx.conf").read_text().replace("127.0.0.1:8080", f"127.0.0.1:{posada_port}")
                .replace("listen 443", f"listen 127.0.0.1:{self.port}").replace("/etc/posada", str(self.folder)))
        temporary = "".join(f"{kind}_temp_path {kind};" for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
        (self.folder / "nginx.conf").write_text(
            f"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {temporary}\n{site} }}")

    def start(self):
        self.spawn(["/usr/sbin/nginx", "-e", "stderr", "-p", self.folder, "-c", "nginx.conf"])
        wait_for("nginx", self.listens)

    def stop(self, number=signal.SIGTERM):
        return super().stop(number)

    def connect(self, source="127.0.0.1"):
        tls = ssl.create_default_context(cafile=self.folder / "certificate.pem")
        return http.client.HTTPSConnection("127.0.0.1", self.port, timeout=30, context=tls, source_address=(source, 0))

    def api(self, token=None, source="127.0.0.1"):
        api = Api(self.port, token)
        api.connection = self.connect(source)
        return api

    def open(self, method, path, token, body=None, headers=None):
        connection = self.connect()
        connection.request(method, "/api/v1" + path, body, {"Authorization": f"Bearer {token}", **(headers or {})})
        return connection.getresponse()


def booking(lodging):
    night = date.today() + timedelta(days=30)
    return {"lodgingId": lodging, "checkIn": str(night), "checkOut": str(night + timedelta(days=1)),
            "guests": {"adults": 1}, "contact": CONTACT}


def check_links_and_tags(nginx, admin, lodging):
    link = admin.create(f"/lodgings/{lodging}/calendar-links", {})["url"]
    same(link.split("/api/")[0], f"https://127.0.0.1:{nginx.port}")

    compressed = nginx.open("GET", f"/lodgings/{lodging}", admin.token, headers={"Accept-Encoding": "gzip"})
    same(json.loads(gzip.decompress(compressed.read()))["id"], lodging)
    tag = {"If-Match": compressed.headers["ETag"]}
    same([admin.call("PATCH", f"/lodgings/{lodging}", {"stars": stars}, tag).status for stars in (4, 5)], [200, 412])
    same(nginx.api().send("GET", "/", headers={"Authorization": "Basic YTpi"}).status, 200)


def check_uploads(nginx, admin):
    same(nginx.open("POST", "/images", admin.token, PICTURE).status, 201)
    same(nginx.open("POST", "/images", admin.token, iter([PICTURE, b"in chunks"])).status, 201)
    refused = nginx.open("POST", "/images", admin.token, PICTURE * 4, {"Origin": "http://localhost"})
    same((refused.status, refused.headers["Access-Control-Allow-Origin"]), (413, "http://localhost"))


def check_tail_and_export(nginx, admin, lodging):
    tail = nginx.open("GET", "/events/stream", admin.token, headers={"Accept-Encoding": "gzip"})
    made = nginx.api().create("/reservations", booking(lodging))["id"]
    # A proxy that buffered the stream would give no line until it had filled its buffer.
    same(tail.status, 200)
    next(line for line in tail if made.encode() in line)
    tail.close()
    same([row["reference"] for row in admin.call("GET", "/exports/reservations").expect(200)], [made])


def check_limits_go_by_client(nginx, lodging):
    def book(source, headers=None):
        return nginx.api(source=source).call("POST", "/reservations", booking(lodging), headers).status

    same([book("127.0.0.2"), book("127.0.0.2", {"X-Forwarded-For": "192.0.2.1"}), book("127.0.0.3")], [201, 429, 201])


def check_export_in_http_1_0(node, admin):
    """nginx speaks HTTP/1.0 to Posada unless it is told otherwise."""
    with socket.create_connection(("127.0.0.1", node.port), timeout=30) as client:
        client.sendall(f"GET /api/v1/exports/lodgings HTTP/1.0\r\nAuthorization: Bearer {admin.token}\r\n\r\n".encode())
        same(len(json.loads(client.makefile("rb").read().split(b"\r\n\r\n", 1)[1])), 1)


def main(program):
    with Rig() as rig:
        node = rig.start_posada(program, {"trusted_proxies": "127.0.0.1", "room_nights_per_day": 1})
        nginx = rig.start(Nginx(rig.folder, node.port))
        admin = nginx.api().log_in()
        lodging = admin.add_lodging(admin.add_spots(1)[0], 1, units=9)

        check_links_and_tags(nginx, admin, lodging)
        check_uploads(nginx, admin)
        check_tail_and_export(nginx, admin, lodging)
        check_limits_go_by_client(nginx, lodging)
        check_export_in_http_1_0(node, admin)
        print("links, tags, uploads, the tail, exports and limits work through nginx")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
