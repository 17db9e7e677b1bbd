"""Springs and bolted joints."""
