"""``python -m seabook``."""

from seabook.cli import main

if __name__ == "__main__":
    main()
