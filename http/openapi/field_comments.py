"""Collects the `///` comments of structs' members, from which the OpenAPI document takes its descriptions.

usage: field_comments.py OUTPUT SOURCE...

The output is {"posada::queries::Offer": {"total": "…"}}. A struct whose own comment says that its "members are as in A
and B" borrows the comments that it lacks from those.
"""

import json
import re
import sys
from pathlib import Path

STRUCT = re.compile(r"^((?:///.*\n)*)(?:template <.*>\n)?struct (\w+)[^;{]*\{\n((?:.*\n)*?)\};", re.MULTILINE)
MEMBER = re.compile(r"^((?:    ///.*\n)+)    [^(;=\n]* (\w+)(?: = .*|\{.*\})?;", re.MULTILINE)


def text_of(comment: str) -> str:
    return " ".join(line.strip().removeprefix("///").strip() for line in comment.splitlines())


def main() -> None:
    output, *sources = map(Path, sys.argv[1:])
    comments: dict[str, dict[str, str]] = {}
    lenders: dict[str, list[str]] = {}
    for source in sources:
        code = source.read_text(encoding="utf-8")
        for struct in STRUCT.finditer(code):
            heading, name, body = struct.groups()
            namespace = re.findall(r"^namespace ([\w:]+)", code[:struct.start()], re.MULTILINE)[-1]
            key = f"{namespace}::{name}"
            comments[key] = {member: text_of(comment) for comment, member in MEMBER.findall(body)}
            lenders[key] = re.findall(r"\b[A-Z]\w+", text_of(heading).partition("members are as in")[2])

    def with_borrowed(key: str) -> dict[str, str]:
        named = [other for name in lenders[key] for other in comments if other.endswith(f"::{name}")]
        return {member: text for other in reversed(named) for member, text in with_borrowed(other).items()} | comments[key]

    text = json.dumps({key: with_borrowed(key) for key in comments}, ensure_ascii=False)
    # An unchanged file leaves the build with nothing more to do.
    if not output.exists() or output.read_text(encoding="utf-8") != text:
        output.write_text(text, encoding="utf-8")


main()
