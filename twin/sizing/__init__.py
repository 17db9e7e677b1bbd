"""The choice of standard sizes that pass every check."""
