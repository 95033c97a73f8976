from app.web.api.routing import api_router
from app.web.downloads import add_downloads

router = api_router("Exports")
add_downloads(router)
