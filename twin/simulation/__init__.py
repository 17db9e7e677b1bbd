"""Monte Carlo simulation of failures and maintenance, as simpy processes."""
