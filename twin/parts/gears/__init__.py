"""Spur, helical, bevel and worm gears, and racks."""
