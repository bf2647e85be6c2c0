"""Checks the OpenAPI document on standard input, and its examples. It prints each fault, and exits with 1 if any."""

import json
import sys

import jsonschema_rs
import schemathesis


def misfits(document, schema, value, where):
    rooted = {**schema, "components": document["components"]}
    validator = jsonschema_rs.Draft202012Validator(rooted, validate_formats=True)
    return [f"{where}: {error.message} at {error.instance_path}" for error in validator.iter_errors(value)]


def example_faults(document, node, where):
    """Anything with a schema and an example, at any depth. A JSON body must have both."""
    if isinstance(node, list):
        node = dict(enumerate(node))
    if not isinstance(node, dict):
        return
    if "schema" in node and "example" in node:
        yield from misfits(document, node["schema"], node["example"], f"the example of {where}")
    elif "schema" in node and where.endswith("application/json"):
        yield f"{where} has no example"
    for key, child in node.items():
        if key not in ("schema", "schemas", "example"):
            yield from example_faults(document, child, f"{where} {key}")


def undescribed(node, where):
    """Each field and parameter, at any depth, that has no description."""
    if isinstance(node, list):
        node = dict(enumerate(node))
    if not isinstance(node, dict):
        return
    named = {**node.get("properties", {}), **({node["name"]: node} if "in" in node else {})}
    yield from (f"{where} {name} has no description" for name, each in named.items() if not each.get("description"))
    for key, child in node.items():
        if key != "example":
            yield from undescribed(child, f"{where} {key}")


def main():
    document = json.load(sys.stdin)
    schemathesis.openapi.from_dict(document).validate()
    for schema in document["components"]["schemas"].values():
        jsonschema_rs.meta.validate(schema)

    faults = [*example_faults(document, document, ""), *undescribed(document, "")]
    ids = [operation["operationId"] for path in document["paths"].values() for operation in path.values()]
    faults += [f"two operations have the id {each}" for each in set(ids) if ids.count(each) > 1]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
