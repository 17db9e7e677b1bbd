"""Descriptions of solids as plain data. The cad package builds them."""
