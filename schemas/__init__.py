"""The schemas of the formats that gmigen defines, installed as `gmigen.schemas`."""
