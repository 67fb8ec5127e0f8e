"""The parts of fuzz/campaign, fuzz/coverage and fuzz/compare."""
