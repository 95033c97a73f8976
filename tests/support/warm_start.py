"""The process that `forks` copies does this once."""

import gc
import pkgutil
from importlib import import_module

from argon2 import PasswordHasher
from sqlalchemy.orm import configure_mappers

import optimizer
from app import cli
from app.accounts import passwords
from app.web.pages.rendering import templates

gc.disable()
for module in pkgutil.walk_packages(cli.__path__, "app.cli."):
    import_module(module.name)
# A real hash is made slow on purpose. Processes that start afresh still make those.
passwords._hasher = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
configure_mappers()
for name in templates.list_templates():
    templates.get_template(name)
optimizer.warm_up()
gc.freeze()
gc.enable()
