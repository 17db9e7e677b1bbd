"""One machine element on its own, without a model."""
