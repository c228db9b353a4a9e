"""Writes Little programs in the shapes that the optimiser looks for.

Every program has the same variables, so that any shape can follow any other:

    a b c   arrays of about n elements, which may be one array
    n d     a length, and a short distance between indexes
    k m     any number, and a divisor
    s t u   the ints that the shapes change
"""
