"""The phone's scripts lose their comments on the way, and nothing else."""

from app.web.pages.static_files import stripped


def test_stripping_keeps_code_that_looks_like_a_comment_or_follows_one():
    script = b"/**\n * Why.\n */\n  // How.\n  /** What. */ a = b\n    * c;\n  f('http://x');\n"
    assert stripped(script) == b"\n\n a = b\n* c;\nf('http://x');\n"
