"""Tests the checker on drained ground. The arguments are verify.py and a sound proof for a circle on sand over clay."""

import copy
import importlib.util
import json
import sys

import numpy as np

spec = importlib.util.spec_from_file_location("verify", sys.argv[1])
verify = sys.modules["verify"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(verify)
sound = dict(np.load(sys.argv[2]))
given = json.loads(str(sound["problem"]))


def fault(check, *arguments):
    try:
        check(*arguments)
        return ""
    except ValueError as error:
        return str(error)


def check_field(arrays, name, problem, below="rigid"):
    return verify.check_field(arrays, name, verify.Problem(copy.deepcopy(problem), below))


def expect(saying, arrays, name, problem, below="rigid"):
    """An empty saying means that the field must be accepted."""
    found = fault(check_field, arrays, name, problem, below)
    assert saying in found and bool(saying) == bool(found), (saying, found, problem)


def with_layers(*changes):
    layers = given["soil"]["layers"]
    return {**given, "soil": {"layers": [{**layer, **change} for layer, change in zip(layers, [*changes, {}, {}])]}}


def closed_form(name, **arrays):
    return {f"{name}_{key}": np.array(value) for key, value in {"material": 1, **arrays}.items()}


def columns():
    """Sand at 30° has Kp = 3 and Ka = 1/3, so under a surcharge of 10 it carries from 10/3 to 30."""
    def column(pressure, material=1):
        return closed_form("stress0", kind="column", patch=[0, 0, 1, 1.5], pressure=pressure, material=material)

    square = {"type": "footing", "shape": "rectangle", "width": 2, "length": 3, "surcharge": 10}
    sand = {"frictionAngle": 30, "unitWeight": 9}
    over_clay = {"layers": [{"top": 0, "bottom": 1, **sand}, {"top": 1, "bottom": 9, "su": 20, "suBottom": 7}]}
    # A factor of √3 brings 45° to 30°. A cohesion adds 2c·√Kp.
    for soil, limit, material in [(sand, 20, 1), (sand, -20 / 3, 1), (over_clay, 14, 1),
                                  ({**sand, "frictionAngle": 45, "cohesion": 1}, 22, 3 ** 0.5)]:
        expect("", column(0.9999 * limit, material), "stress0", {**square, "soil": soil})
        expect("criterion", column(1.0001 * limit, material), "stress0", {**square, "soil": soil})


def sliding():
    """A base of area 6 slides at 1 and rises at tan δ. It dissipates 6·(c·tan δ/tan φ + q·tan δ)."""
    def slide(rise, dissipation):
        return closed_form("mechanism0", kind="still-ground", motion=[-rise, 1, 0, 0, 0, 0], dissipation=dissipation)

    problem = {"type": "footing", "shape": "rectangle", "width": 2, "length": 3, "surcharge": 10, "interfaceAngle": 30,
               "soil": {"frictionAngle": 45, "cohesion": 2, "unitWeight": 9}}
    rise = 3 ** -0.5
    expect("", slide(rise, 72.001 * rise), "mechanism0", problem)
    expect("dissipates", slide(rise, 71.999 * rise), "mechanism0", problem)
    expect("does not rise", slide(0.9999 * rise, 99), "mechanism0", problem)
    expect("cannot stay still", slide(rise, 999), "mechanism0", {**problem, "embedment": 1})


def problems():
    sand = given["soil"]["layers"][0]
    assert not fault(verify.Problem, copy.deepcopy(with_layers({"dilationAngle": sand["frictionAngle"]})), "rigid")
    for wrong in [with_layers({"dilationAngle": sand["frictionAngle"] - 1}), with_layers({"su": 9}),
                  with_layers({"unitWeightBottom": 9}), with_layers({}, {"cohesion": 1}), {**given, "type": "footing-clay"},
                  {**given, "tension": True}, {**given, "friction": 0.5}, {**given, "slope": 21}, {**given, "holes": []}]:
        assert fault(verify.Problem, copy.deepcopy(wrong), "rigid"), wrong


def splines():
    """A stress field must fail on weaker ground, and a mechanism on stronger ground."""
    def fields(family):
        return [name[:-5] for name in sound if name.startswith(family) and name.endswith("_kind")
                and str(sound[name]) == "splines"]

    below, (sand, clay) = str(sound["below"]), given["soil"]["layers"]
    thinner = with_layers({"bottom": 0.9 * sand["bottom"]}, {"top": 0.9 * sand["bottom"]})
    stress, mechanism = fields("stress")[0], fields("mechanism")[0]

    def times(name, parts, factor):
        return {**sound, **{f"{name}_{part}": factor * sound[f"{name}_{part}"] for part in parts}}

    # With this lower strength the field gets past the check of that, and must fail on the criterion itself.
    expect("criterion", times(stress, ["strength"], 0.5), stress, with_layers({"frictionAngle": 20}), below)
    expect("strength is above", sound, stress, with_layers({"frictionAngle": sand["frictionAngle"] - 0.1}), below)
    expect("strength is above", sound, stress, with_layers({}, {"su": 0.9 * clay["su"]}), below)
    expect("is above", sound, stress, {**given, "surcharge": 0}, below)
    expect("face", sound, stress, {**given, "interfaceAngle": 1}, below)
    expect("must jump", sound, stress, thinner, below)
    expect("it ", times(stress, verify.STRESSES, 1.5), stress, given, below)
    expect("flow rule", sound, mechanism, with_layers({"frictionAngle": sand["frictionAngle"] + 2}), below)
    expect("flow rule", sound, mechanism, {**given, "interfaceAngle": sand["frictionAngle"]}, below)
    expect("flow rule", times(mechanism, "xy", 0.99), mechanism, given, below)
    expect("dissipates", sound, mechanism, with_layers({"cohesion": 1}), below)
    expect("dissipates", sound, mechanism, {**given, "surcharge": given["surcharge"] + 1}, below)
    expect("must jump", sound, mechanism, thinner, below)


def cases():
    """On sand the bearing factor scales H too, and on clay the sliding factor does."""
    assert not fault(verify.check_cases, sound, verify.Problem(copy.deepcopy(given), "continued"))
    on_clay = {"type": "footing", "shape": "circle", "width": given["width"], "soil": {"su0": 10}}
    assert "not those of its load" in fault(verify.check_cases, sound, verify.Problem(on_clay, "continued"))


for test in (columns, sliding, problems, splines, cases):
    test()
print("ok")
