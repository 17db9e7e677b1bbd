"""Structures that carry a machine."""
