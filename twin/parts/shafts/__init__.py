"""Shafts and their keys."""
