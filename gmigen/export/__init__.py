"""Routes into text through the templates, and the job folder that holds it."""
