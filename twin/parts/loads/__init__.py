"""The work that a machine does, and parts of known life."""
