"""Engineering formulas, as plain functions of SI values that name their sources.

Each table in data/ opens with its source.
"""
