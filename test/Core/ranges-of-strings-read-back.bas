! An array that holds only empty strings gives its loads the range of their word.
! RUN: %lilac opt --passes=ranges %s -o %t.core && FileCheck %s < %t.core
! RUN: %lilac opt %t.core | diff %t.core -
! CHECK: string[0..0] = load
STRING words[2]
PRINT words[1]
