! Some statements and commands belong only in certain places.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

BREAK
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: BREAK must be inside a loop
RETURN
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: RETURN must be inside FUNC or BEGIN
LIST
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: warning: LIST is skipped in a file; use it in 'lilac repl'
BEGIN END
RUN
BEGIN END
BEGIN END
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a second BEGIN needs a RUN or a NEW before it
