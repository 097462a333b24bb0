"""validate.py SCHEMA: holds lines of `definition JSON` on standard input to the schema.

The published schema allows further keys. Here every key must be in it, and each of its keys must occur.
"""

import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator, validators


def objects(node, path=""):
    """Each part of the schema that lists keys, with its path."""
    if isinstance(node, dict) and "properties" in node:
        yield path, node
    children = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for name, child in children:
        yield from objects(child, f"{path}/{name}")


schema = json.loads(Path(sys.argv[1]).read_text())
Draft202012Validator.check_schema(schema)
unseen = {}
for path, node in list(objects(schema)):
    node["additionalProperties"] = False
    unseen |= {(id(node), key): f"{path}: {key}" for key in node["properties"]}


def properties(validator, value, instance, node):
    for key in instance if isinstance(instance, dict) else ():
        unseen.pop((id(node), key), None)
    return Draft202012Validator.VALIDATORS["properties"](validator, value, instance, node)


Validator = validators.extend(Draft202012Validator, {"properties": properties})
faults = []
for line in sys.stdin:
    definition, text = line.split(" ", 1)
    validator = Validator({"$defs": schema["$defs"], "$ref": f"#/$defs/{definition}"})
    faults += [f"{e.message} at {e.json_path} in {line}" for e in validator.iter_errors(json.loads(text))]
faults += [f"no output has {key}" for key in unseen.values()]
sys.exit("\n".join(faults) or 0)
