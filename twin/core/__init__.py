"""The part framework: Part and its roles, state, assessment, failure modes and the registry."""
