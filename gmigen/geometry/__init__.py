"""Involute mathematics and solids, in millimetres and radians."""
