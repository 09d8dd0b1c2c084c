"""The IPCC's conventions and assessed figures.

A 20-year mean is dated by its tenth year, so that 2021-2040 is "2030". Ranges run from 5% to 95%.
"""

from scipy.special import ndtri

WINDOW = 20
Z90 = float(ndtri(0.95))

# IPCC AR6 WGI Table SPM.1, in K over 1850-1900: the best estimate, and the very likely range.
PERIODS = ((2021, 2040), (2041, 2060), (2081, 2100))
_TABLE = {
    "ssp119": ((1.5, 1.2, 1.7), (1.6, 1.2, 2.0), (1.4, 1.0, 1.8)),
    "ssp126": ((1.5, 1.2, 1.8), (1.7, 1.3, 2.2), (1.8, 1.3, 2.4)),
    "ssp245": ((1.5, 1.2, 1.8), (2.0, 1.6, 2.5), (2.7, 2.1, 3.5)),
    "ssp370": ((1.5, 1.2, 1.8), (2.1, 1.7, 2.6), (3.6, 2.8, 4.6)),
    "ssp585": ((1.6, 1.3, 1.9), (2.4, 1.9, 3.0), (4.4, 3.3, 5.7)),
}
IPCC_PERIODS = {
    name: [(*years, *values) for years, values in zip(PERIODS, row, strict=True)]
    for name, row in _TABLE.items()
}
IPCC_ASSESSED = {name: row[-1] for name, row in _TABLE.items()}  # for 2081-2100

# AR6 WGI Table 9.9, sea level in m over 1995-2014: the median, and the likely range (17-83%).
_SEA_TABLE = {
    "ssp119": ((0.38, 0.28, 0.55), (0.57, 0.37, 0.86)),
    "ssp126": ((0.44, 0.32, 0.62), (0.68, 0.46, 0.99)),
    "ssp245": ((0.56, 0.44, 0.76), (0.92, 0.66, 1.33)),
    "ssp370": ((0.68, 0.55, 0.90), (1.19, 0.89, 1.65)),
    "ssp585": ((0.77, 0.63, 1.01), (1.32, 0.98, 1.88)),
}
IPCC_SEA_LEVEL = {
    name: dict(zip((2100, 2150), row, strict=True)) for name, row in _SEA_TABLE.items()
}
SEA_CALIBRATION = ("ssp126", "ssp585")  # earth is fitted to these, and checked on the others
