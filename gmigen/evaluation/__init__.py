"""Results against nominal curves. It goes by the role of each trace, and knows no kind of artifact."""
