"""Belt and chain drives."""
