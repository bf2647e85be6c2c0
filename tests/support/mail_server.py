"""Real SMTP servers on loopback, and a reading of mail by Python's own parser.

mail_server.py read FILE      prints the message as JSON
mail_server.py serve FOLDER   serves until FOLDER/stop appears; see mail_server.hpp
"""
import asyncio
import email.header
import email.policy
import json
import logging
import os
import ssl
import sys
from pathlib import Path

from aiosmtpd.smtp import SMTP, AuthResult


def described(content):
    message = email.message_from_bytes(content, policy=email.policy.default)
    (attachment,) = message.iter_attachments()

    def decoded(name):
        raw = email.message_from_bytes(content)[name]
        return str(email.header.make_header(email.header.decode_header(str(raw).replace("\r\n", ""))))

    return {
        "headers": message.keys(),
        "id": str(message["Message-ID"]),
        "date": message["Date"].datetime.isoformat(),
        "from": decoded("From"),
        "to": decoded("To"),
        "recipients": len(message["To"].addresses),
        "subject": str(message["Subject"]),
        "text": message.get_body().get_content().replace("\r\n", "\n"),
        "fileName": attachment.get_filename(),
        "calendar": attachment.get_content(),
        "defects": sum(len(part.defects) for part in message.walk()),
    }


def publish(path, value):
    draft = path.with_suffix(".part")
    draft.write_text(json.dumps(value))
    draft.rename(path)


class Mailbox:
    def __init__(self, folder):
        self.folder = folder
        self.count = 0

    def log_in(self, _server, _session, _envelope, _mechanism, login):
        (self.folder / "login").touch()
        return AuthResult(success=(login.login, login.password) == (b"posada", b"mail password"), handled=False)

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        refusal = self.folder / "refusal"
        if refusal.exists():
            return f"{refusal.read_text()} <{address}> is refused"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        seen = {
            "envelope": [envelope.mail_from, *envelope.rcpt_tos],
            "tls": server.transport.get_extra_info("ssl_object") is not None,
            "greeting": session.host_name,
            "utf8": envelope.smtp_utf8,
            "loggedIn": bool(session.authenticated),
        }
        publish(self.folder / f"{self.count}.json", described(envelope.original_content) | seen)
        self.count += 1
        return "250 OK"


async def serve(folder):
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(folder / "certificate.pem", folder / "key.pem")
    mailbox = Mailbox(folder)

    async def listen(implicit=None, starttls=None, utf8=True):
        def session():
            return SMTP(mailbox, hostname="localhost", tls_context=starttls, authenticator=mailbox.log_in,
                        auth_require_tls=False, enable_SMTPUTF8=utf8)

        server = await asyncio.get_running_loop().create_server(session, "127.0.0.1", 0, ssl=implicit)
        return server.sockets[0].getsockname()[1]

    ports = {"plain": await listen(), "starttls": await listen(starttls=tls), "implicit": await listen(implicit=tls),
             "ascii": await listen(utf8=False)}
    publish(folder / "ports.json", ports)
    parent = os.getppid()
    while os.getppid() == parent and not (folder / "stop").exists():
        await asyncio.sleep(0.02)


if __name__ == "__main__":
    logging.disable()
    if sys.argv[1] == "read":
        print(json.dumps(described(Path(sys.argv[2]).read_bytes())))
    else:
        asyncio.run(serve(Path(sys.argv[2])))
