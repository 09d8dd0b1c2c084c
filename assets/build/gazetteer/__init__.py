"""Makes assets/climsketch_assets/gazetteer. See __main__.py."""
