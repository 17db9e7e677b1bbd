"""Rolling and plain bearings."""
