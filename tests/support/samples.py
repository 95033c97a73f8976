"""`SAMPLES` names a folder of files that are not in the repository, for some extra tests."""

import os
from pathlib import Path

import pytest

_FOLDER = os.environ.get("SAMPLES")


def samples(pattern):
    return sorted(Path(_FOLDER).resolve().glob(pattern)) if _FOLDER else []


def sample(name):
    """The test is skipped if there is no such file or folder."""
    return next(iter(samples(name)), None) or pytest.skip(f"SAMPLES has no {name}")
