"""Templates, starter specs and built-in machines, installed as `gmigen.templates`."""
