"""Work for other processes, in a module that is quick to import."""

import os


def square_or_die(number):
    if number == 13:
        os._exit(1)
    return number * number
