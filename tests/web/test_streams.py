from concurrent.futures import ThreadPoolExecutor
from itertools import islice

from app.cli.database import opened_database
from app.tracking.driver_lists import DriverLists
from app.web.live import phones
from tests.support.client import hour, signed_in
from tests.support.phone import Phone
from tests.support.streams import listening


def test_a_phone_is_sent_only_its_own_news_until_its_link_is_revoked(api, office):
    campaign = api.campaign().planned()
    phone, other = (Phone(office, campaign, machine) for machine in campaign.machines[:2])
    with (
        listening(office, f"{phone.link}/list") as told,
        listening(office, f"{other.link}/list") as others,
    ):
        assert next(told)["list"] == phone.list and next(others)["list"]["change"]
        other.acknowledge()
        assert next(others)["list"]["change"] is None
        phone.acknowledge()
        assert next(told)["list"]["change"] is None
        office.post(f"/drivers/{campaign.machines[0]}/revoke")
        office.post(f"/drivers/{campaign.machines[0]}")
        assert list(told) == []
    assert (
        office.get(f"{phone.link}/list", headers={"Accept": "text/event-stream"}).status_code == 404
    )


def test_a_board_hears_of_a_plan_until_its_browser_signs_out(api, shared_installation):
    campaign, viewer = api.campaign().planned(), signed_in(shared_installation.link(api, "viewer"))
    with listening(viewer, f"{campaign.path}/status.json?board=true") as told:
        assert next(told)["hasWorker"]
        campaign.post("breakdown", campaign.machines[0], at=hour(1))
        boards = (
            viewer.get(f"{campaign.path}/board.json?since={news['version']}") for news in told
        )
        assert any("Plan 2" in board.json()["panels"]["status"] for board in boards)
        viewer.post("/sign-out")
        assert len(list(told)) < 5


def test_a_stream_ends_with_its_campaign(api, office):
    campaign = api.campaign()
    with listening(office, f"{campaign.path}/status.json") as told:
        assert next(told)["progress"] == {}
        api.call("DELETE", campaign.path, 204)
        assert list(told) == []


def test_a_board_hears_whose_list_is_not_seen(api, office):
    campaign = api.campaign().planned()
    first, second = machines = campaign.machines[:2]
    phones = [Phone(office, campaign, machine) for machine in machines]
    with listening(office, f"{campaign.path}/status.json?board=true") as told:
        unaware = (news["unaware"] for news in told)
        assert next(unaware) == [first, second]
        phones[0].acknowledge()
        assert [second] in unaware
        office.post(f"/drivers/{second}/revoke")
        assert [] in unaware


def test_the_home_page_hears_of_a_change_until_its_browser_signs_out(api, shared_installation):
    viewer = signed_in(shared_installation.link(api, "viewer"))
    with listening(viewer, "/today") as told:
        changes = (int(news["version"].partition(".")[0]) for news in told)
        before = next(changes)
        api.add_farm(fields=1, machines=1, depots=1)
        assert any(change > before for change in islice(changes, 2))
        viewer.post("/sign-out")
        assert len(list(islice(told, 8))) < 8


def test_a_phone_that_has_a_list_does_not_wait_while_the_next_is_made(
    api, office, shared_installation, monkeypatch
):
    campaign = api.campaign().planned()
    secret = Phone(office, campaign, campaign.machines[0]).link.rpartition("/")[2]
    with opened_database(shared_installation.settings) as database:
        server, meanwhile = phones.Phones(database), []
        stamp = server.answer(secret, "en", "")["stamp"]
        campaign.report("breakdown", campaign.machines[0])

        def ask_and_make(*inputs):
            meanwhile.append(pool.submit(server.answer, secret, "en", stamp).result(20))
            return DriverLists(*inputs)

        pool = ThreadPoolExecutor()
        monkeypatch.setattr(phones, "DriverLists", ask_and_make)
        assert server.answer(secret, "en", stamp)["list"]["brokenSince"]
    assert [(answer["stamp"], "list" in answer) for answer in meanwhile] == [(stamp, False)]
