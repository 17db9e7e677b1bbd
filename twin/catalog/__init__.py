"""Catalogues and the tables that all part families share. Each data file opens with its source."""
