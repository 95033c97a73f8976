"""Reading pages as a person would, without a browser."""

import html
import re
from html.parser import HTMLParser


def words_in(markup):
    text = re.sub(r"<script.*?</script>|</?(?:b|span)\b[^>]*>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


def words_at(office, path):
    return words_in(office.get(path).raise_for_status().text)


def board_panels(office, campaign):
    return office.get(f"{campaign.path}/board.json").raise_for_status().json()["panels"]


def board_words(office, campaign):
    return words_in(" ".join(board_panels(office, campaign).values()))


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self._select = [], None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append((given.get("action"), {}))
        if tag == "select":
            self._select = None if "disabled" in given else given.get("name")
        inputs = self.forms[-1][1] if self.forms else {}
        if tag == "option" and self._select and ("selected" in given or self._select not in inputs):
            inputs[self._select] = [given["value"]]
        is_box = given.get("type") in ("checkbox", "radio")
        is_sent = "name" in given and "disabled" not in given and (not is_box or "checked" in given)
        if tag == "input" and is_sent:
            inputs.setdefault(given["name"], []).append(given.get("value", "on" if is_box else ""))

    def handle_endtag(self, tag):
        if tag == "select":
            self._select = None


def inputs_of(answer, action=None):
    """What the page's first form with this action would send, untouched."""
    parser = _Forms()
    parser.feed(answer.text)
    return next(inputs for own, inputs in parser.forms if own == action)
