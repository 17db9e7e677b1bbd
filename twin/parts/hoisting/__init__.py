"""Ropes, drums, brakes and the parts of a crane."""
