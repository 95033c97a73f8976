import re

import httpx

from app.pages import site
from tests.support.client import signed_in


def test_every_page_but_the_public_ones_needs_a_sign_in(api):
    routes = [route for part in site.CLOSED for route in part.router.routes]
    assert len(routes) > 40
    with httpx.Client(base_url=api.url, trust_env=False) as stranger:
        for route in routes:
            answer = stranger.request(min(route.methods), re.sub(r"\{\w+\}", "1", route.path))
            assert (answer.status_code, answer.headers["location"]) == (303, "/sign-in"), route.path


def test_a_link_works_once_and_signing_out_ends_the_session(api, shared_installation):
    link = shared_installation.link(api)
    browser = signed_in(link)
    assert "used already" in httpx.get(link, trust_env=False).text
    cookies = dict(browser.cookies)
    browser.post("/sign-out")
    assert httpx.get(f"{api.url}/fields", cookies=cookies, trust_env=False).status_code == 303


def test_a_form_from_another_site_is_refused(api, office):
    depot = {"name": "Planted", "lat": 1, "lon": 1}
    for headers in ({"Origin": "http://elsewhere.test"}, {"Sec-Fetch-Site": "cross-site"}):
        assert office.post("/depots/new", data=depot, headers=headers).status_code == 403
    assert "Planted" not in {depot["name"] for depot in api.every("/depots")}
