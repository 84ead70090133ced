"""Reading, checking and writing files: the one place that knows encodings and limits."""
