"""People choose passwords and sign in. Hashing is slow, so it holds no database lock."""

import secrets
import threading
import unicodedata
from datetime import timedelta
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from app.accounts import people
from app.accounts.callers import open_session
from app.accounts.limits import RateLimit
from app.accounts.models import Person
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import InvalidInput
from app.core.inputs import validated

LENGTHS = range(10, 201)

_hasher = PasswordHasher()
_hashing = threading.Semaphore(2)  # Each hash takes 64 MB.
_WINDOW = timedelta(minutes=15)
# The tight limit is for one address, so that a stranger cannot easily lock a dispatcher out.
_BY_NAME_AND_ADDRESS = RateLimit("attempts to sign in", 10, _WINDOW)
_BY_NAME = RateLimit("attempts to sign in under this name", 100, _WINDOW)
_BY_ADDRESS = RateLimit("attempts to sign in from this address", 200, _WINDOW)


def _encoded(password: str) -> bytes:
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


def _hash(password: str) -> str:
    if len(password) not in LENGTHS:
        message = f"password must have {LENGTHS.start} to {LENGTHS.stop - 1} characters."
        raise InvalidInput(message, "password")
    with _hashing:
        return _hasher.hash(_encoded(password))


@cache
def _dummy_hash() -> str:
    """An unknown name is checked against this hash, so that timing does not reveal names."""
    return _hash(secrets.token_urlsafe())


def _matches(password_hash: str, password: str) -> bool:
    try:
        with _hashing:
            return _hasher.verify(password_hash, _encoded(password))
    except VerificationError:
        return False


def _authenticate(database: Database, name: str, password: str, address: str) -> Person | None:
    name_and_address = f"{address} {people.folded(name)}"
    with database.writing() as session:
        _BY_ADDRESS.count(session, address)
        _BY_NAME.count(session, people.folded(name))
        _BY_NAME_AND_ADDRESS.count(session, name_and_address)
        person = people.person_named(session, name)
    if not _matches((person and person.password_hash) or _dummy_hash(), password) or not person:
        return None
    with database.writing() as session:
        _BY_NAME_AND_ADDRESS.forget(session, name_and_address)
    return person


def sign_in(database: Database, name: str, password: str, address: str) -> str:
    """The result is the new session's secret."""
    if person := _authenticate(database, name, password, address):
        with database.writing() as session:
            current = session.get(Person, person.id, with_for_update=True)
            # The password may have been reset meanwhile.
            if current and current.password_hash == person.password_hash:
                return open_session(session, person.id)
    raise InvalidInput("The name or the password is wrong.")


def change(database: Database, name: str, old: str, new: str, address: str) -> str:
    """The person is signed out everywhere. The result is a new session's secret."""
    password_hash, person = _hash(new), _authenticate(database, name, old, address)
    if person is None:
        raise InvalidInput("old_password is wrong.", "old_password")
    with database.writing() as session:
        people.set_password_hash(session, find(session, Person, person.id), password_hash)
        return open_session(session, person.id)


def choose_by_link(database: Database, link_secret: str, name: str | None, password: str) -> str:
    """Only the first admin's link needs `name`. The result is a new session's secret."""
    password_hash = _hash(password)
    with database.writing() as session:
        link = people.usable_link(session, link_secret)
        people.spend_link(session, link)
        if link.person_id:
            person = find(session, Person, link.person_id)
        else:
            first = validated(people.NameAndRole, {"name": name, "role": "admin"})
            person = people.add_person(session, first)
        people.set_password_hash(session, person, password_hash)
        return open_session(session, person.id)
