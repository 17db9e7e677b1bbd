"""The reader of users' tables (logs, life data and catalogues) in any common format."""
