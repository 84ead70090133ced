"""Options that several commands have."""

import click

as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
force = click.option("--force", is_flag=True, help="Replace what an earlier run wrote there.")
