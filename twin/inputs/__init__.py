"""Models and scenarios as users ask for them: read, overridden and sized."""
