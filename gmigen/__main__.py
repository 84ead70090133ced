"""`python -m gmigen`."""

from gmigen.cli import main

if __name__ == "__main__":
    main()
