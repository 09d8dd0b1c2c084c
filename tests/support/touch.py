"""Fingers on Chromium's screen. The browser decides what scrolls and what reaches the page."""

from contextlib import contextmanager

from support.explore import settle


@contextmanager
def fingers(page):
    """`move(*points)` sets where each finger is; one more lands, and one fewer lifts the last."""
    session, down = page.context.new_cdp_session(page), []

    def send(kind, points):
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def move(*points):
        now = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
        if len(now) < len(down):
            send("touchEnd", down[len(now) :])
        else:
            send("touchStart" if len(now) > len(down) else "touchMove", now)
        down[:] = now

    yield move
    send("touchEnd", [])
    settle(page)


def touch(page, *frames):
    """Put fingers down at the first frame's points, move them through the rest, and lift them."""
    with fingers(page) as move:
        for points in frames:
            move(*points)
