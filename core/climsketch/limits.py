"""Bounds on input, set well above real use so that a mistake is refused before it costs memory."""

MIN_CO2_PPM = 100.0
MAX_CO2_PPM = 10_000.0
MAX_EMISSIONS = 1e6  # Gt CO2 a year, either sign: far more than takes CO2 past its limits
MAX_FORCING = 30.0  # W/m2, either sign
MAX_YEARS = 5_000
MIN_TRAINING_YEARS = 10
MAX_MEMBERS = 1_000
MAX_SEED = 2**63 - 1
MAX_CELLS = 300_000  # a half-degree grid has 260,000
MAX_STEPS = 1_500 * MAX_YEARS  # of any one dimension: six-hourly steps throughout
MAX_CHUNK_BYTES = 2_000_000_000  # a compressed chunk is unpacked whole to read any value in it
MAX_SCENARIO_BYTES = 50_000_000  # RCMIP's whole concentration table is under half of this
MAX_SITES = 100_000
MAX_PAGE_SITES = 2_000
MAX_TABLE_ROWS = 5_000_000
MAX_LINK_CHARACTERS = 64_000
MAX_PAGE_YEARS = 1_000  # of a scenario shown in the browser
MAX_UPLOAD_BYTES = 2_000_000_000  # all of one visitor's files, as sent
MAX_DECODED_BYTES = 8_000_000_000  # the same files once unpacked, going by their headers
