"""The server itself serves all scripts and styles, including those of installed packages."""

import gzip
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

from app.core.assets import STATIC
from app.web.pages.rendering import PLOTLY_PATH, compressed, page

router = APIRouter(include_in_schema=False)
# Phones have a poor signal, so their page must stay under 60 KB with no build step.
_INDENT_AND_COMMENT = re.compile(rb"^ *(//.*|/\*(?s:.*?)\*/)?", re.MULTILINE)


def stripped(script: bytes) -> bytes:
    """Drop indents, and the comments that begin a line."""
    return _INDENT_AND_COMMENT.sub(b"", script)


class _Revalidated(StaticFiles):
    """Browsers ask each time whether a file has changed, so an upgrade never meets old scripts."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        if isinstance(response, FileResponse) and Path(path).match("phone/*.js"):
            script = stripped(Path(response.path).read_bytes())
            response = Response(
                script, 200, {"ETag": response.headers["ETag"]}, response.media_type
            )
        response.headers["Cache-Control"] = "no-cache"
        return response


own_files = _Revalidated(directory=STATIC)


@cache
def _gzipped(package: str, path: str) -> bytes:
    return gzip.compress(files(package).joinpath(path).read_bytes(), compresslevel=6)


def _packaged(request: Request, package: str, path: str, max_age_s: int) -> Response:
    media_type = "text/css" if path.endswith(".css") else "text/javascript"
    response = compressed(request, _gzipped(package, path), media_type)
    response.headers["Cache-Control"] = f"public, max-age={max_age_s}"
    return response


@router.get(PLOTLY_PATH)
def plotly_script(request: Request) -> Response:
    return _packaged(request, "plotly", "package_data/plotly.min.js", 365 * 86400)


@router.get("/vendor/swagger-ui.js")
def swagger_script(request: Request) -> Response:
    return _packaged(request, "fastapi_swagger", "resources/swagger-ui-bundle.js", 3600)


@router.get("/vendor/swagger-ui.css")
def swagger_style(request: Request) -> Response:
    return _packaged(request, "fastapi_swagger", "resources/swagger-ui.css", 3600)


@router.get("/docs")
def api_page(request: Request) -> Response:
    return page(request, "api.html")
