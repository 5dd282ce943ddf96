"""Programs written against a release keep working, and what they stored keeps opening."""

import json
import subprocess
import sys

import pytest
import released
from sage.version import version

OPEN_ALL = """
import base64, json, pathlib, pickle, sys, tempfile
sys.path.insert(0, sys.argv[1])
from released import values

def sobj(data):
    from sage.all import load
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "stored.sobj")
        path.write_bytes(data)
        return load(str(path))

form, stored = sys.argv[2], json.load(sys.stdin)
assert "sage_twisted_rs" not in sys.modules
load = sobj if form == "sobj" else pickle.loads
json.dump({name: values(load(base64.b64decode(x[form]))) for name, x in stored.items()}, sys.stdout)
"""


def is_readable(path):
    """The first release stored Sage's own fields, which Sage 9.5 cannot read from a later Sage."""
    return not (version.startswith("9.") and path.name.startswith("ebb4b1b-pickles-10."))


@pytest.mark.parametrize("form", ["pickle", pytest.param("sobj", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "path", sorted(filter(is_readable, released.RECORDS.glob("*-pickles-*"))), ids=lambda p: p.stem
)
def test_stored_objects_open_in_a_process_that_has_not_imported_the_package(path, form):
    stored = json.loads(path.read_text())
    if form == "sobj":  # so that another old path is the one that starts the import
        stored = dict(reversed(stored.items()))
    command = [sys.executable, "-P", "-c", OPEN_ALL, released.RECORDS.parent, form]
    result = subprocess.run(command, input=json.dumps(stored), capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert len(stored) > 35
    assert json.loads(result.stdout) == {name: x["values"] for name, x in stored.items()}


def assert_accepts_the_same_calls(name, old, new):
    positional = [p for p in old if p[1].startswith("POSITIONAL")]
    assert [p[:2] for p in new[: len(positional)]] == [p[:2] for p in positional], name
    now = {p[0]: p for p in new}
    for parameter, kind, default in old:
        assert parameter in now, (name, parameter)
        assert default is None or now[parameter][2] == default, (name, parameter)
        assert kind in (now[parameter][1], "KEYWORD_ONLY"), (name, parameter)
    added = [p for p in new if p[0] not in {p[0] for p in old}]
    assert all(default or kind.startswith("VAR") for _, kind, default in added), name


@pytest.mark.parametrize(
    "path", sorted(released.RECORDS.glob("*-interface.json")), ids=lambda p: p.stem
)
def test_every_released_name_method_parameter_and_flag_still_exists(path):
    current, recorded = released.interface(), json.loads(path.read_text())
    assert len(recorded) > 100
    for key, old in recorded.items():
        part, name = key.split(": ")
        new = current[part][name]
        if part == "members":
            for member, parameters in old.items():
                assert member in new, (name, member)
                if parameters is not None:
                    assert_accepts_the_same_calls((name, member), parameters, new[member])
        elif part == "available":
            assert set(old) <= set(new), name
        elif part == "commands":
            assert new[0] == old[0] and set(old[1]) <= set(new[1]), name
        elif old is not None:
            assert_accepts_the_same_calls(name, old, new)
