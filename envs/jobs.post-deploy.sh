#!/usr/bin/env bash
# Install the reorderlab that runs the workflow, whose own Python says where it came from.
set -euo pipefail
if [ -d "$REORDERLAB_SOURCE" ]; then
  python -m pip install --quiet --editable "$REORDERLAB_SOURCE$REORDERLAB_EXTRAS"
else
  python -m pip install --quiet "reorderlab$REORDERLAB_EXTRAS $REORDERLAB_SOURCE"
fi
