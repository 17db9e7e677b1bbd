"""Catalogues and tables shared by all part families. Each data file opens with its source."""
