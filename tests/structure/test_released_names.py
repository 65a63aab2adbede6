"""What was written against a release keeps working.

Each JSON file is the record of one release, made by tools/record_release.py. Never edit one.
"""

import json
import re
from inspect import Parameter, signature
from pathlib import Path
from pkgutil import resolve_name

import pytest

from mtbfkit import cli, panels

RELEASES = {
    path.stem.removeprefix("release-"): json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("release-*.json"))
}
NAMES = sorted({entry for record in RELEASES.values() for entry in record["names"]})


def in_every_release(section):
    return [
        pytest.param(name, recorded, id=f"{version} {name}")
        for version, record in RELEASES.items()
        for name, recorded in record[section].items()
    ]


def is_a_field(name):
    """Whether this is a dataclass's field, which the class itself need not have as an attribute."""
    owner, _, field = name.rpartition(".")
    return ":" in owner and field in getattr(resolve_name(owner), "__dataclass_fields__", ())


@pytest.mark.parametrize("entry", NAMES, ids=lambda entry: entry.partition("(")[0])
def test_a_released_name_takes_its_released_arguments(entry):
    name, bracket, arguments = entry.partition("(")
    if is_a_field(name) and not bracket:
        return
    found = resolve_name(name)
    assert found is not None
    if not bracket:
        return
    then = signature(eval(f"lambda {arguments[:-1]}: None")).parameters
    now = signature(found).parameters
    for place, old in enumerate(then.values()):
        new = now[old.name]
        if old.kind == Parameter.POSITIONAL_OR_KEYWORD:
            assert (list(now)[place], new.kind) == (old.name, old.kind)
        if old.default not in (Parameter.empty, ...):
            assert new.default == old.default, old.name
    for new in (now[name] for name in now.keys() - then.keys()):
        assert new.default is not Parameter.empty or new.kind == Parameter.VAR_KEYWORD, new.name


@pytest.mark.parametrize(("name", "settings"), in_every_release("panels"))
def test_a_released_panel_takes_its_released_settings(name, settings):
    with panels.Panel.held():
        panel = getattr(panels, name)().set(**settings)
    assert not panel.problem
    values = json.loads(json.dumps(panel.values))  # the record has lists where a panel has tuples
    assert {key: values.get(key, value) for key, value in settings.items()} == settings


def shortest_forms(options):
    """Each option's shortest form. Release 1.0 took any that was unambiguous, and lists none."""
    if isinstance(options, dict):
        return options
    names = options.split()

    def shortest(option):
        starts = (option[:length] for length in range(3, len(option)))
        unique = (start for start in starts if sum(each.startswith(start) for each in names) == 1)
        return next(unique, option)

    return {option: shortest(option) for option in names}


@pytest.mark.parametrize(("command", "options"), in_every_release("commands"))
def test_a_released_command_has_its_released_options(command, options, capsys):
    with pytest.raises(SystemExit):
        cli.main([*command.split(), "--help"])
    assert set(shortest_forms(options)) <= set(re.findall(r"--?[a-z-]+", capsys.readouterr().out))


@pytest.mark.parametrize(
    ("command", "options"),
    [case for case in in_every_release("commands") if case.values[0] not in ("lab", "app")],
)
def test_a_released_option_can_be_shortened_as_far_as_it_could_be(command, options, capsys):
    parser = cli._parser(())

    def complaint(word):
        with pytest.raises(SystemExit):
            parser.parse_args([*command.split(), word])
        return capsys.readouterr().err

    for option, shortest in shortest_forms(options).items():
        whole = complaint(option)
        for length in range(len(shortest), len(option)):
            assert complaint(option[:length]) == whole, option[:length]
