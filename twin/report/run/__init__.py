"""The report of a simulation: its text, charts, dashboard and files."""
