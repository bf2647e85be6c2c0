"""Requests and answers, as the parts of the stand-in pass them on."""

import json
import re
from dataclasses import dataclass, field
from email.message import Message
from urllib.parse import parse_qsl, urlsplit


@dataclass
class Request:
    method: str
    target: str
    headers: Message
    body: bytes

    @property
    def path(self):
        return urlsplit(self.target).path

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.target).query))

    @property
    def line(self):
        return f"{self.method} {self.path}"

    @property
    def is_for_stripe(self):
        return self.path.startswith(("/v1/checkout/", "/v1/refunds"))

    def matches(self, pattern):
        return re.search(pattern, self.line)


@dataclass
class Reply:
    status: int
    text: str = ""
    headers: dict = field(default_factory=dict)


def as_json(status, value):
    return Reply(status, json.dumps(value, default=float), {"Content-Type": "application/json"})


class Refused(Exception):
    """The provider answers with an error."""

    def __init__(self, message, status=400):
        super().__init__(message)
        self.status = status
