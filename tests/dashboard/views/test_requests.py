import gc
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import climsketch as cs
from climsketch_dashboard.packets import supply
from climsketch_dashboard.views.explore.requests import Responder
from support import small
from support.packets import unpacked

ASKED = {"model": "small", "method": "extended", "seed": 1, "years": 30}


@pytest.mark.parametrize(
    ("budget", "stride", "kind"), [(10**6, 1, "int16"), (3000, 1, "int8"), (1000, 2, "int8")]
)
def test_weather_is_the_simulation_as_closely_as_the_budget_allows(budget, stride, kind):
    emulator = small.emulator()
    weather = unpacked(supply.weather_packet(emulator, "extended", 7, 30, budget))
    noise = emulator.variability["extended"].simulate(30, seed=7).values[0]
    assert (weather["stride"], weather["values"].dtype) == (stride, kind)
    assert weather["values"].nbytes <= budget
    kept = noise[:, ::stride, ::stride].reshape(30, -1)
    error = np.abs(weather["values"].reshape(30, -1) * weather["step"] - kept)
    assert (error <= np.abs(kept).max(axis=0) * 0.51 / np.iinfo(kind).max).all()
    np.testing.assert_allclose(weather["globe"], emulator.grid.global_mean(noise))


def test_a_crowd_shares_one_kit_which_goes_with_its_emulator():
    emulator = replace(small.emulator())
    with ThreadPoolExecutor(4) as pool:
        packets = list(pool.map(supply.emulator_packet, [emulator] * 4, ["paper"] * 4))
    assert all(packet is packets[0] for packet in packets)
    alive = weakref.ref(emulator)
    del emulator
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize(
    ("request_", "complaint"),
    [
        ({"kind": "other"}, "Reload"),
        ({"kind": "kit", "model": "ipsl"}, "no model called"),
        ({"kind": "kit", "method": ["paper"]}, "method"),
        ({"kind": "weather", "years": 5000}, "1 to 1,001"),
        ({"kind": "weather", "seed": -1}, "seed"),
        ({"kind": "pathway", "base": {}}, "damaged"),
        ({"kind": "parse", "content": "é"}, "did not arrive whole"),
        ({"kind": "parse", "content": "", "stated": {"unit": "stone"}}, "not a unit"),
        ({"kind": "parse", "content": "", "pins": ["a"] * 5}, "Reload"),
        ({"kind": "sites", "content": ""}, "no places"),
        ({"kind": "sites", "content": "YWIK" * 2001}, "over 2,000 sites"),
        ({"kind": "export", "link": "", "bases": ["ssp245"] * 6}, "too much"),
    ],
)
def test_a_bad_request_is_refused(request_, complaint):
    with pytest.raises(cs.InputError, match=complaint):
        Responder({"small": small.emulator()}).answer(ASKED | request_)
