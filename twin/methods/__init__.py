"""Formulas, as plain functions with their sources. Each table in data/ opens with its source."""
