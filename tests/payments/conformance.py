"""Holds each request that Posada sent to the providers' own descriptions of their APIs."""

import contextlib
import json
import os
import re
from pathlib import Path

import jsonschema_rs
from payments.stand_in.stripe_account import VERSION
from payments.stand_in.wire import Request
from rig.api import Api
from rig.servers import Server, free_port, same, wait_for


class StripeMock(Server):
    def __init__(self, folder):
        super().__init__(folder, "stripe-mock")

    def start(self):
        # Without both addresses it listens on every interface.
        self.spawn(["stripe-mock", "-http-addr", f"127.0.0.1:{self.port}", "-https-addr", f"127.0.0.1:{free_port()}",
                    "-strict-version-check"])
        wait_for("stripe-mock", self.listens)

    def complaints(self, request):
        if request.headers["Stripe-Version"] != VERSION:
            yield "the version is not pinned"
        api = Api(self.port)
        with contextlib.closing(api.connection):
            headers = {name: value for name, value in request.headers.items() if name != "Content-Length"}
            api.connection.request(request.method, request.target, request.body or None, headers)
            answer = api.connection.getresponse()
            if answer.status != 200:
                yield answer.read().decode()


def closed(schema):
    """The description allows any other member, and so a misspelt one."""
    if isinstance(schema, list):
        return [closed(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    strict = {"additionalProperties": False} if schema.get("type") == "object" and "properties" in schema else {}
    return strict | {name: closed(value) for name, value in schema.items()}


class MercadoPagoDescription:
    def __init__(self, path):
        self.document = json.loads(Path(path).read_text())
        self.components, self.validators = closed(self.document["components"]), {}

    def errors(self, schema, value):
        name = json.dumps(schema)
        if name not in self.validators:
            self.validators[name] = jsonschema_rs.Draft202012Validator(
                {**schema, "components": self.components}, validate_formats=True)
        return [error.message for error in self.validators[name].iter_errors(value)]

    def operation_for(self, request):
        """With the path's parameters. A literal path comes before one with parameters."""
        for path in sorted(self.document["paths"], key=lambda each: each.count("{")):
            if found := re.fullmatch(re.sub(r"{(\w+)}", r"(?P<\1>[^/]+)", path), request.path):
                return self.document["paths"][path].get(request.method.lower()), found.groupdict()
        return None, {}

    def parameter_complaints(self, parameters, given):
        known = {each["name"] for each in parameters}
        yield from (f"{name} is unknown" for name in given["query"] if name not in known)
        for parameter in parameters:
            value, schema = given[parameter["in"]].get(parameter["name"]), parameter["schema"]
            if value is not None:
                yield from self.errors(schema, int(value) if schema["type"] == "integer" and value.isdigit() else value)
            elif parameter.get("required"):
                yield f"{parameter['name']} is missing"

    def complaints(self, request):
        operation, in_path = self.operation_for(request)
        if not operation:
            yield "there is no such operation"
            return
        yield from self.parameter_complaints(operation.get("parameters", []),
                                             {"path": in_path, "query": request.query, "header": request.headers})
        if body := operation.get("requestBody"):
            schema = body["content"][request.headers.get_content_type()]["schema"]
            yield from self.errors(schema, json.loads(request.body))


def hold_to(judge, name, requests, spoil):
    """A spoilt copy of a request shows that the judge can refuse one."""
    distinct = {(each.method, each.target, each.body, str(each.headers)): each for each in requests}.values()
    same([f"{each.line}: {complaint}" for each in distinct for complaint in judge.complaints(each)][:5], [])
    for post in [each for each in requests if each.method == "POST" and each.body][:1]:
        assert list(judge.complaints(Request(post.method, post.target, post.headers, spoil(post.body))))
    print(f"{name} accepts all {len(requests)} requests.")


def check_requests(rig, requests):
    hold_to(rig.start(StripeMock(rig.folder)), "stripe-mock", [each for each in requests if each.is_for_stripe],
            lambda body: body + b"&misspelt=1")
    if path := os.environ.get("MERCADO_PAGO_OPENAPI"):
        hold_to(MercadoPagoDescription(path), "Mercado Pago's OpenAPI file",
                [each for each in requests if not each.is_for_stripe], lambda body: b'{"misspelt": 1,' + body[1:])
    else:
        print("Set MERCADO_PAGO_OPENAPI to the path of Mercado Pago's OpenAPI file to check requests against it too.")
