import sys

from reorderlab.cli import main

sys.exit(main())
