"""The status report of one real machine."""
