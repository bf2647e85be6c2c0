"""Sends an account's notices, again and again until they are taken."""

import contextlib
import random
import threading
import time
from dataclasses import dataclass
from urllib.parse import urlsplit

from rig.api import Api

ATTEMPTS = 120


@dataclass
class Notice:
    """`subject` is the id of what it is about. The body is fixed when it happens, so it may be out of date."""
    type: str
    subject: str
    body: str


@dataclass
class Endpoint:
    """Several addresses are the nodes behind one load balancer."""
    secret: str
    urls: list


class Courier:
    def __init__(self, account):
        self.account = account
        self.endpoints, self.held, self.under_way = [], [], set()
        self.is_holding = False

    def add_endpoint(self, secret, *urls):
        if any(urlsplit(url).hostname not in ("127.0.0.1", "localhost") for url in urls):
            raise ValueError("notices go to loopback alone")
        self.endpoints.append(Endpoint(secret, urls))

    def hold(self):
        self.is_holding = True

    def take_held(self):
        held, self.held = self.held, []
        return held

    def release(self):
        self.is_holding = False
        for notice in self.take_held():
            self.send(notice)

    def send(self, notice):
        if self.is_holding:
            return self.held.append(notice)
        for endpoint in self.endpoints:
            for delay in self.account.faults.delays_of(notice):
                errand = threading.Thread(target=self.insist, args=(notice, endpoint, delay), daemon=True)
                self.under_way.add(errand)
                errand.start()

    def insist(self, notice, endpoint, delay):
        """One that is never taken stays under way, for a test to notice."""
        time.sleep(delay)
        for attempt in range(ATTEMPTS):
            with contextlib.suppress(OSError):
                if self.deliver(notice, random.choice(endpoint.urls), endpoint.secret).status < 300:
                    return self.under_way.discard(threading.current_thread())
            time.sleep(min(0.2 * (1 + attempt), 1))

    def deliver(self, notice, url, secret, age=0):
        """One attempt, signed `age` seconds ago."""
        query, headers = self.account.sign(notice, secret, age)
        return post(url, query, notice.body, headers)


def post(url, query, body, headers):
    api = Api(urlsplit(url).port)
    with contextlib.closing(api.connection):
        return api.send("POST", urlsplit(url).path + query, body.encode(), headers)
