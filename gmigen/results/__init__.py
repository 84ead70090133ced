"""One reader for each format of results. All give the same measured curves."""
