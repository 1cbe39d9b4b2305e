"""Runs one module of tests, and says which were skipped. Meson takes 77 to mean that all were."""

import sys
import unittest

if __name__ == "__main__":
    result = unittest.main(module=sys.argv[1], argv=sys.argv[:1], exit=False).result
    for test, reason in result.skipped:
        print(f"skipped {test}: {reason}")
    if not result.wasSuccessful() or not result.testsRun:
        sys.exit(1)
    sys.exit(77 if len(result.skipped) == result.testsRun else 0)
