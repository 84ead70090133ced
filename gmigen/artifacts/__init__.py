"""One module for each kind of artifact, and the pieces that kinds share."""
