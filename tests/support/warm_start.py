"""The process that `forks` copies does this once."""

import gc
import pkgutil
from importlib import import_module

import optimizer
from app import cli

gc.disable()
for module in pkgutil.walk_packages(cli.__path__, "app.cli."):
    import_module(module.name)
optimizer.warm_up()
gc.freeze()
gc.enable()
