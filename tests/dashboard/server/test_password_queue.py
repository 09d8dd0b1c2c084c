"""Behind a proxy, every guess comes from one address."""

import asyncio

import pytest
from tornado.httputil import HTTPHeaders

from climsketch_dashboard.server import notices
from climsketch_dashboard.server.access import forwarded_for

PROXY = "127.0.0.1"


@pytest.fixture
def answers(monkeypatch):
    """The order in which (guess, visitor) pairs are answered, and the most judged at once."""
    pause, judged = asyncio.sleep, []

    async def counted(seconds):
        judged.append(+1)
        await pause(0)
        judged.append(-1)

    monkeypatch.setattr(notices.asyncio, "sleep", counted)

    async def send(guesses):
        password, order = notices.Password("ice", 1), []

        async def one(guess, visitor):
            order.append(await password.accepts(guess, PROXY, visitor))

        await asyncio.gather(*(one(*pair) for pair in guesses))
        return order, max(sum(judged[:end]) for end in range(len(judged)))

    return lambda guesses: asyncio.run(send(guesses))


def test_one_visitors_guesses_do_not_keep_another_waiting(answers):
    order, _ = answers([(b"fire", "192.0.2.1")] * 20 + [(b"ice", "192.0.2.2")])
    assert order.index(True) == 1


def test_made_up_visitors_earn_no_more_guesses(answers):
    order, at_once = answers([(b"fire", f"192.0.2.{n}") for n in range(20)] + [(b"ice", "x")])
    assert (order.index(True), at_once) == (20, 1)


@pytest.mark.parametrize(
    ("headers", "visitor"),
    [
        ({}, ""),
        ({"x-forwarded-for": "claimed, 192.0.2.7"}, "192.0.2.7"),
        ({"X-Real-Ip": "2001:db8::1"}, "2001:db8::1"),
    ],
)
def test_the_visitor_is_the_one_that_the_nearest_proxy_names(headers, visitor):
    assert forwarded_for(HTTPHeaders(headers)) == visitor
