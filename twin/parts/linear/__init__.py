"""Screws, carriages and guides."""
