"""Speeds, loads, statics and checks of a machine at many operating points."""
