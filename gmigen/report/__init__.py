"""Documents for people: the setup sheet, the preview and evaluation reports."""
