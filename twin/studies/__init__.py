"""Studies over many simulations: optimisation and comparison."""
