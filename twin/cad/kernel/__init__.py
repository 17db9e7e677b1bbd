"""All code that calls the CAD kernel. It runs in worker processes, which can be killed."""
