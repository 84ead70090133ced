"""Machines, styli, ordering and safe moves. This knows solids and traces, and no kind of artifact."""
