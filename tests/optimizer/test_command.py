import json

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from tests.optimizer.problems import field, machine, schedule

TEXT = json.dumps(schedule([field("Große Wiese", 3, 4)], [machine("M")]), ensure_ascii=False)


@pytest.fixture
def run(tmp_path):
    def run(content, *options):
        (tmp_path / "problem.json").write_bytes(content)
        arguments = ["solve", str(tmp_path / "problem.json"), "--generations", "2", *options]
        return CliRunner().invoke(cli, arguments, catch_exceptions=False)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_the_result_goes_to_standard_output(run, encoding):
    result = json.loads(run(TEXT.encode(encoding)).stdout)
    measures = {"travel": 14, "finish": pytest.approx(2.4), "spread": 0, "moved": 0, "late": 0}
    assert result["front"] == [{"routes": {"M": ["Große Wiese"]}, **measures}]
    assert result["recommended"] == 0
    assert result["seconds"] > 0


def test_the_result_can_go_to_a_file(run, tmp_path):
    assert run(TEXT.encode(), "--out", str(tmp_path / "result.json")).stdout == ""
    assert json.loads((tmp_path / "result.json").read_text())["front"][0]["travel"] == 14


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", [], "the file is empty"),
        (b'{"kind": "schedule",\n}', [], "problem.json: not valid JSON at line"),
        (b"[]", [], "the problem must be an object"),
        (b"[" * 100_000, [], "not valid JSON"),
        (TEXT.encode("cp1252"), [], "line 1 is not UTF-8 text"),
        (TEXT.replace('"x": 3', '"x": 3, "x": 5').encode(), [], 'the key "x" appears twice'),
        (TEXT.replace("1.0", "NaN").encode(), [], 'field "Große Wiese": "work" must be a number'),
        (TEXT.encode(), ["--seconds", "1"], "give seconds or generations, not both"),
        (TEXT.encode(), ["--algorithm", "x"], "algorithm must be one of nnitsa,"),
        (TEXT.encode(), ["--out", "no/such/folder.json"], "does not exist"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_gets_a_message_and_exit_code_1(run, content, options, message):
    outcome = run(content, *options)
    assert (outcome.exit_code, outcome.stdout) == (1, "")
    assert message in outcome.stderr


def test_the_problem_file_is_never_overwritten(run, tmp_path):
    assert run(TEXT.encode(), "--out", str(tmp_path / "problem.json")).exit_code == 1
    assert (tmp_path / "problem.json").read_bytes() == TEXT.encode()


def test_a_missing_file_is_named(tmp_path):
    outcome = CliRunner().invoke(cli, ["solve", str(tmp_path / "absent.json")])
    assert outcome.exit_code == 1
    assert "absent.json: cannot be read" in outcome.stderr
