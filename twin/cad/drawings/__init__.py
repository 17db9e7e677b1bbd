"""Dimensioned drawings of turned parts, from the same outlines as their solids."""
