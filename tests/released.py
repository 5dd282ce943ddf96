"""What a release promises: its interface, and that what users stored with it keeps opening.

Run as a script with a release on the path, on each flavour of Sage, it records both in
``tests/release/``. The records are never rewritten; a later release adds its own.
"""

import base64
import inspect
import json
import pickle
import re
import sys
from pathlib import Path

RECORDS = Path(__file__).with_name("release")


def raised(call):
    try:
        call()
    except ValueError as error:
        return error


def stored_objects():
    """Return one of each kind of object that a user can hold, by name."""
    from sage.all import GF, infinity, polygen

    import sage_twisted_rs as trs

    TRS, a = trs.TwistedReedSolomonCode, GF(16, "b", modulus=[1, 1, 1, 1, 1]).gen()
    C = TRS(range(10), 4, [1, 3], [0, 2], [5, 7], range(1, 11), field=11)
    D = TRS([0, *((a + 1) ** i for i in range(8))], 3, 2, 1, a)
    campaign = trs.Campaign([(23, 22, 15, 1, 2)], codes=2, trials=10, seed=5)
    results = trs.run_campaign(campaign, workers=1)
    options = {
        "KeyEquation": {"zeta": 3, "solver": "approximant"},
        "BruteForce": {"rs_decoder": "BerlekampWelch"},
        "GuruswamiSudan": {"radius": 3},
        "Auto": {"max_cost": None},
        "Pencil": {},
        "ErrorErasure": {},
        "NearestNeighbor": {},
        "Nearest": {},
        "Syndrome": {"maximum_error_weight": 1},
        "InformationSet": {"number_errors": 1},
    }
    x, y = polygen(GF(13)), polygen(a.parent())
    P = trs.polynomial_code([1 + 2 / x, x, x**2], [*range(1, 8), infinity], range(2, 10))
    goppa = trs.twisted_goppa_code(y**3 + a + 1, a.parent(), 1, 2, a)
    family = trs.census(lambda eta: TRS(GF(7), 3, 1, 0, eta), range(7), ["is_mds"], workers=1)
    return {
        "twisted code": C,
        "twisted code, own modulus": D,
        **{
            f"twisted code over GF({q})": trs.random_twisted_code(GF(q, "a"), 8, 3, 1, seed=1)
            for q in (9, 2**33, 3**12, 2**61 - 1, 2**89 - 1)
        },
        "extended code": C.extend([[1, 0], [2, 0], [3, 0], [4, 1]]),
        "plain code": D.shortened([0]),
        "code of a matrix": trs.trace_code(D, 4),
        "polynomial code": P,
        "polynomial code with appended columns": P.dual_code(),
        "subfield subcode": goppa,
        "punctured subfield subcode": goppa.punctured([1]),
        "zero code": TRS(range(5), 2, 1, 0, 2, field=7).hull(),
        "Sage's code from a function": trs.schur_square(D),
        "Sage's code around ours": C.extended_code(),
        **{f"{name} encoder": C.encoder(name) for name in C.encoders_available()},
        **{f"{name} decoder": D.decoder(name, **given) for name, given in options.items()},
        "decoder of an extended code": trs.glynn_code().decoder(),
        "polynomial encoder": P.encoder("EvaluationPolynomial"),
        "matrix encoder": goppa.encoder(),
        **{
            f"subcode's {name} decoder": goppa.decoder(name, **given)
            for name, given in {**options, "GuruswamiSudan": {"radius": 1}}.items()
        },
        "MDS certificate": trs.star_twisted_code(13, 7, 3).mds_certificate(),
        "MDS certificate with a witness": C.mds_certificate(),
        "GRS certificate": TRS(range(6), 3, field=7).extend_at_infinity().grs_certificate(),
        "GRS certificate with a witness": trs.glynn_code().grs_certificate(),
        "degree sets": C.schur_degree_sets(),
        "key equation solution": C.decoder("KeyEquation").minimal_solution([1] + [0] * 9),
        "quantum parameters": D.quantum_parameters("hermitian"),
        "automorphism group": trs.automorphism_group(trs.glynn_code(), "semilinear"),
        "description": trs.describe(D),
        "census": family,
        "row of a census": family.rows[-1],
        "classification": trs.classify(11, 7, 3, 1, 0),
        "failure rate": trs.failure_rate(C.decoder("KeyEquation"), 3, 20, seed=1),
        "campaign": campaign,
        "campaign results": results,
        "record": results.records[0],
        "summaries": results.summaries(),
        "comparison": results.comparison(),
        "cost error": raised(lambda: trs.weight_distribution(C, max_cost=10)),
        "no code error": raised(lambda: trs.find_non_grs_mds_code(11, 8, 2)),
        "worker error": trs.WorkerError("a worker died"),
        "functions and classes": [getattr(trs, name) for name in sorted(trs.__all__)],
    }


def values(thing):
    """Return, as nested lists of text, what the object must give."""
    from sage.all import vector

    kind = type(thing).__name__.removesuffix("_with_category")
    if isinstance(thing, list):
        return [x.__name__ for x in thing]
    if isinstance(thing, Exception):
        public = sorted(name for name in vars(thing) if name[0] != "_")
        return [kind, str(thing), [[name, str(getattr(thing, name))] for name in public]]
    if hasattr(thing, "dual_code"):
        field = thing.base_field()
        modulus = field.modulus() if field.degree() > 1 else None
        found = [kind, *map(str, (field, modulus, thing.length(), thing.generator_matrix().list()))]
        if kind == "PolynomialCode":
            found += map(str, (thing.evaluation_points(), thing.basis_polynomials()))
        return [*found, values(thing.supercode())] if kind == "SubfieldSubcode" else found
    if hasattr(thing, "unencode"):
        return [kind, str(thing.generator_matrix().list()), values(thing.code())]
    if hasattr(thing, "decode_to_code"):
        code = thing.code()
        word = vector(code.generator_matrix().row(1).list())
        word[0] += 1
        received = (word, [0] * code.length()) if kind.endswith("ErasureDecoder") else word
        options = [str(getattr(thing, name, str)()) for name in ("zeta", "solver")]
        radius = thing.decoding_radius() if hasattr(thing, "_structure") else None
        return [kind, str(radius), options, str(thing.decode_to_code(received)), values(code)]
    if kind == "CampaignResults":
        return [kind, values(thing.campaign), [values(record) for record in thing.records]]
    if kind == "CodeRecord":
        return [kind, repr(thing), [values(rate) for rate in thing.rates], values(thing.code())]
    if kind == "Classification":
        return [kind, repr(thing), [values(code) for code in thing.representatives]]
    if kind == "Census":
        return [kind, repr(thing), thing.csv()]
    names = getattr(thing, "__dataclass_fields__", ())
    return [kind, repr(thing), [[name, str(getattr(thing, name))] for name in names]]


def parameters(function):
    """Return the name, kind and default of each parameter."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def commands():
    """Return the flags of each command, with their defaults and choices."""
    from sage_twisted_rs.__main__ import _parser

    (group,) = _parser()._subparsers._group_actions
    return {
        f"{name} {flag}": [repr(action.default), list(action.choices or ())]
        for name, parser in group.choices.items()
        for action in parser._actions
        for flag in action.option_strings or [action.dest]
    }


def is_ours(member):
    return (getattr(member, "__module__", None) or "").startswith("sage_twisted_rs")


def interface():
    """Return the parameters of each public name, and the members of each stored object."""
    import sage_twisted_rs as trs

    def members(thing):
        names = {name for kind in type(thing).__mro__ if is_ours(kind) for name in vars(kind)}
        names |= set(getattr(thing, "__dict__", ())) - set(dir(type(thing).__base__))
        found = {name: getattr(thing, name) for name in sorted(names) if name[0] != "_"}
        found.pop("Element", None)  # Sage's own
        return {
            name: parameters(x) if is_ours(x) and inspect.isroutine(x) else None
            for name, x in found.items()
        }

    public = {name: getattr(trs, name) for name in trs.__all__}
    things = {name: x for name, x in stored_objects().items() if is_ours(type(x))}
    return {
        "names": {
            name: None if isinstance(x, type) and issubclass(x, Exception) else parameters(x)
            for name, x in public.items()
        },
        "members": {name: members(x) for name, x in things.items() if " over GF" not in name},
        "options": {
            name: parameters(type(x).__init__)[1:]
            for name, x in things.items()
            if re.search("(en|de)coder$", name)
        },
        "available": {
            name: sorted({*x.encoders_available(), *x.decoders_available()})
            for name, x in things.items()
            if hasattr(x, "dual_code")
        },
        "commands": commands(),
    }


def write(path, sections):
    """Write JSON with one entry a line."""
    lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(x)}" for key, x in sections.items())
    path.write_text(f"{{\n{lines}\n}}\n")


def record(release):
    from sage.all import dumps
    from sage.version import version

    def text(data):
        return base64.b64encode(data).decode()

    write(
        RECORDS / f"{release}-pickles-{version}.json",
        {
            name: {"pickle": text(pickle.dumps(x)), "sobj": text(dumps(x)), "values": values(x)}
            for name, x in stored_objects().items()
        },
    )
    flat = {f"{part}: {k}": x for part, found in interface().items() for k, x in found.items()}
    write(RECORDS / f"{release}-interface.json", flat)


if __name__ == "__main__":
    record(sys.argv[1])
