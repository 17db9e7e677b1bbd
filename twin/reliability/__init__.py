"""Life distributions, renewal theory and Weibull fits."""
