"""The package as a whole: its import, its public names, and the direction of its imports."""

import ast
import doctest
import inspect
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import sage.all
from sage.repl.preparse import preparse

import sage_twisted_rs as trs

PACKAGE, ROOT = Path(trs.__file__).parent, Path(__file__).parent.parent
# From the top down. A part may import from itself and from the lines below its own.
LAYERS = [
    {"__init__", "__main__"},
    {"simulation", "search"},
    {"interchange"},
    {"constructions"},
    {"codes"},
    {"equivalence"},
    {"decoders"},
    {"decoders.location"},
    {"decoders.solvers"},
    {"invariants"},
    {"duality"},
    {"algebra"},
    {"support"},
    {"kernel"},
]
LAYER = {part: i for i, parts in enumerate(LAYERS) for part in parts}


def imports():
    """Return, for each module, the modules of the package that it imports."""
    names = {
        ".".join(p.relative_to(PACKAGE.parent).with_suffix("").parts): p
        for p in PACKAGE.rglob("*.py")
    }
    graph = {}
    for name, path in names.items():
        targets = set()
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = resolve_name("." * node.level + (node.module or ""), name.rpartition(".")[0])
                targets |= (
                    {base} if node.module else {f"{base}.{alias.name}" for alias in node.names}
                )
        graph[name] = {target if target in names else f"{target}.__init__" for target in targets}
    return graph


def part(module):
    _, first, *rest = module.split(".")
    return inner if (inner := ".".join([first, *rest[:1]])) in LAYER else first


def test_imports_point_one_way():
    graph = imports()
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)
    edges = {(part(a), part(b)) for a in graph for b in graph[a]}
    assert [(a, b) for a, b in edges if a != b and LAYER[a] >= LAYER[b]] == []
    assert {a for a, b in edges if b == "kernel"} == {"algebra"}
    sources = [p for p in (PACKAGE / "kernel").iterdir() if p.suffix in (".py", ".pyx", ".pxi")]
    assert not any(re.search(r"(import|from) sage\b", p.read_text()) for p in sources)


def test_each_public_name_has_an_example_and_a_place_in_the_manual():
    exported = {
        name for name, value in vars(trs).items() if name[0] != "_" and not inspect.ismodule(value)
    }
    assert exported == set(trs.__all__)
    manual = (ROOT / "doc" / "api.rst").read_text()
    for name in trs.__all__:
        assert "sage: " in getattr(trs, name).__doc__ and f":: {name}\n" in manual, name


def test_the_manual_names_tests_that_exist():
    tests = "".join(path.read_text() for path in (ROOT / "tests").rglob("test_*.py"))
    named = re.findall(r"``(test_\w+)``", (ROOT / "doc" / "paper.rst").read_text())
    assert len(named) > 30 and [name for name in named if f"def {name}(" not in tests] == []


def test_each_variant_in_the_manual_is_one_line_of_sage():
    text = (ROOT / "doc" / "conventions.rst").read_text().split("Variants from the literature")[1]
    names = {**vars(sage.all), **vars(trs), "F": sage.all.GF(16, "a")}
    names["a"] = names["F"].gen()
    for line in re.findall(r"sage: (.*)", text.split("list-table")[0]):
        exec(preparse(line), names)
    lines = re.findall(r"^     - ``(.*)``$", text, re.MULTILINE)
    assert len(lines) > 15 and all(eval(preparse(line), names).dimension() for line in lines)


def test_the_readme_example():
    flags = doctest.NORMALIZE_WHITESPACE
    result = doctest.testfile(str(ROOT / "README.md"), module_relative=False, optionflags=flags)
    assert result.attempted >= 10 and not result.failed


def run(script):
    return subprocess.run([sys.executable, "-P", "-c", script], capture_output=True, text=True)


def test_it_works_as_the_first_import_of_a_script():
    result = run("from sage_twisted_rs import glynn_code; print(glynn_code().minimum_distance())")
    assert (result.stdout, result.stderr) == ("6\n", "")


def test_the_import_leaves_out_the_libraries_that_are_slow_to_load():
    script = (
        "import sys, sage.all; before = set(sys.modules); import sage_twisted_rs;"
        "print({'scipy', 'matplotlib', 'distributed'} & (set(sys.modules) - before))"
    )
    assert run(script).stdout == "set()\n"


def test_without_sage_the_import_says_what_to_do():
    message = run("import sys; sys.modules['sage'] = None; import sage_twisted_rs").stderr
    assert (
        "needs SageMath" in message
        and "sage -pip install ." in message
        and '".[passagemath]"' in message
    )


def test_each_folder_says_what_it_holds_and_what_it_may_use():
    for path in PACKAGE.glob("*/**/__init__.py"):
        assert re.search(
            "may use|uses no|Nothing here", ast.get_docstring(ast.parse(path.read_text()))
        )
