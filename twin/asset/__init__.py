"""One real machine: its stored history and the remaining useful life of its parts."""
