"""Settings come from `HEADLAND_*` environment variables."""

from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict

OPENSTREETMAP_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"


class Settings(BaseSettings):
    """Every command reads these. They take any text, so that none can stop a backup."""

    model_config = SettingsConfigDict(env_prefix="HEADLAND_")

    data_dir: Path = Field(default_factory=lambda: user_data_path("headland", appauthor=False))
    database_url: str = ""
    public_url: str = ""
    tile_url: str = OPENSTREETMAP_TILES
    tile_credit: str = ""
    webhook_hosts: str = ""
    push_hosts: str = ""


class ProcessSettings(BaseSettings):
    """Only servers and workers read these settings."""

    model_config = SettingsConfigDict(env_prefix="HEADLAND_", env_ignore_empty=True)

    log_level: Literal["debug", "info", "warning", "error"] = "info"
    osrm_url: str = ""
    position_days: int = Field(default=90, ge=1, le=3650)
    worker_threads: int | None = Field(default=None, ge=1, le=64)
    search_generations: int | None = Field(default=None, ge=1)
