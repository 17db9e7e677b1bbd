"""Sources of power, couplings and bought gear units."""
