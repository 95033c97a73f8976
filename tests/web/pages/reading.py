"""Reading pages as a person would, without a browser."""

import html
import re


def words_in(markup):
    text = re.sub(r"<script.*?</script>|</?(?:b|span)\b[^>]*>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


def words_at(office, path):
    return words_in(office.get(path).raise_for_status().text)


def board_panels(office, campaign):
    return office.get(f"{campaign.path}/board.json").raise_for_status().json()["panels"]


def board_words(office, campaign):
    return words_in(" ".join(board_panels(office, campaign).values()))
