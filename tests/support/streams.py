import json
from contextlib import contextmanager


@contextmanager
def listening(client, address):
    """Give the answers that an open page is sent. They run out when the server ends the stream."""
    with client.stream("GET", address, headers={"Accept": "text/event-stream"}) as stream:
        assert stream.headers["content-type"].startswith("text/event-stream")
        yield _answers(stream.iter_lines())


def _answers(lines):
    pings = 0
    for line in lines:
        pings += line == "event: ping"
        assert pings < 12, "nothing but pings for two minutes"
        if line.startswith("data: "):
            yield json.loads(line.removeprefix("data: "))
