"""The model file: its parts, overrides, catalogues and power path."""
