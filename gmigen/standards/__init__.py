"""Tolerances of the standards. Millimetres in, micrometres out; None outside a standard's range."""
