import sys

from beamlab.cli import main

sys.exit(main())
