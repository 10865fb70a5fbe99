import sys

from beamlab.cli import main

if __name__ == "__main__":  # a process that writes sheets may import this file again
    sys.exit(main())
