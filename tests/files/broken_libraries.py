"""Readers for a child process. They stand apart so that it starts without the imports of the tests."""

import os
import time


def aborts(path, limits):
    yield 1
    os.abort()


def hangs(path, limits):
    yield 1
    time.sleep(60)
