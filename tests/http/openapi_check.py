"""Checks an OpenAPI document, its examples, and answers that a server gave. openapi_test.cpp runs it.

Standard input is {"document": …, "answers": [{"method", "path", "status", "type", "body"}]}.
It prints each fault, and exits with 1 if there is any.
"""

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
    elif "schema" in node and where.endswith("json"):
        yield f"{where} has no example"
    for key, child in node.items():
        if key not in ("schema", "schemas", "example"):
            yield from example_faults(document, child, f"{where} {key}")


def answer_faults(document, answer):
    where = f"the {answer['status']} answer to {answer['method']} {answer['path']}"
    responses = document["paths"][answer["path"]][answer["method"]]["responses"]
    response = responses.get(str(answer["status"]), document["components"]["responses"]["Problem"])
    media_type = answer["type"].split(";")[0]
    content = response.get("content", {"": {}})
    if media_type not in content:
        return [f"{where} is {media_type!r}, which is not documented"]
    if "schema" not in content[media_type]:
        return []
    return misfits(document, content[media_type]["schema"], json.loads(answer["body"]), where)


def main():
    given = json.load(sys.stdin)
    document = given["document"]
    schemathesis.openapi.from_dict(document).validate()
    for schema in document["components"]["schemas"].values():
        jsonschema_rs.meta.validate(schema)

    faults = list(example_faults(document, document, ""))
    ids = [operation["operationId"] for path in document["paths"].values() for operation in path.values()]
    faults += [f"two operations have the id {each}" for each in set(ids) if ids.count(each) > 1]
    for answer in given["answers"]:
        faults += answer_faults(document, answer)
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
