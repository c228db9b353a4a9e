"""Writes BASIC programs around what Little lacks.

That is globals, narrow types, values that change kind, strings, BREAK and CONTINUE.
Every program has the same variables, so that any statement can follow any other:

    a b             arrays of n + 33 numbers
    flags letters   as many BITs and CHARs
    words text      four STRINGs, and one
    n d k           a length, a short distance between indexes, and any number
    s t v           two numbers that the statements change, and a value of any kind
"""
