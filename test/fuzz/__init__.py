"""Random programs that must behave alike at every level and on every CPU."""
