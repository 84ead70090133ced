"""The public functions. They print nothing, keep no state, and raise only `GmigenError`."""
