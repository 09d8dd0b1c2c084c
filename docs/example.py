"""climsketch from Python: emulate a path of your own, then fit an emulator of your own."""

import tempfile
from pathlib import Path

import climsketch as cs
from climsketch import synthetic

# The real world, and emissions that reach net zero in 2060. History is joined on for you.
emulator = cs.load("earth")
plan = cs.Scenario.from_emissions([2025, 2060, 2100], [41, 0, 0], name="net zero")

late = slice(2081, 2100)
for scenario in (plan, cs.Scenario.named("ssp585", until=2100)):
    warming = emulator.global_mean(scenario).sel(year=late).mean().item()
    print(f"{scenario.name}: {warming:.1f} K in 2081-2100, over 1850-1900")

# Each simulation has its own sensitivity, pattern and weather: (member, year, lat, lon), in K.
simulations = emulator.simulate(plan, members=20, seed=1)
paris = simulations.sel(lat=48.9, lon=2.4, method="nearest").sel(year=late)
print(f"Chance that a year near Paris is over 3 K warmer: {(paris > 3).mean().item():.0%}")

# Fit your own. These runs are SYNTHETIC; for real ones, use cs.read_runs("folder/*ssp585*.nc").
grid = synthetic.regular_grid(12, 24)
high, slow = (
    synthetic.demo_runs(name, members=3, n_years=250, grid=grid) for name in ("high", "slow")
)
fitted = cs.fit([(cs.Scenario.named("high"), high)])

# The lack-of-fit index is near 1 where the emulator predicts runs that it has not seen.
index = fitted.lack_of_fit(cs.Scenario.named("slow"), slow)
print(f"Median lack of fit on a held-out synthetic scenario: {index.median().item():.2f}")

with tempfile.TemporaryDirectory() as folder:
    fitted.save(Path(folder) / "mine.nc")  # `climsketch serve mine.nc` opens it in the browser
    print(cs.load(Path(folder) / "mine.nc"))
