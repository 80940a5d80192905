"""``python -m glpk_adv`` is ``glpk-adv``."""

import sys

from glpk_adv._cli import main

sys.exit(main())
