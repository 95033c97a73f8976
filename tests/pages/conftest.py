import pytest

from tests.support.client import signed_in


@pytest.fixture(scope="session")
def office(api, shared_installation):
    return signed_in(shared_installation.link(api))
