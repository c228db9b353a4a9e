! An audit tests the code that ships: its assertions change no loop's plan.
! RUN: %lilac build --cpu=x86-64-v3 --remarks %s -o %t 2>&1 | grep 'remark: loop' > %t.plain
! RUN: %lilac build --cpu=x86-64-v3 --remarks --audit %s -o %t 2>&1 | grep 'remark: loop' > %t.audit
! RUN: diff %t.plain %t.audit && FileCheck %s < %t.audit
! CHECK-COUNT-3: loop vectorised
LONG a[1000], most, sum
FOR i = 0 TO 999 : a[i] = (i * 7919) MOD 1009 : NEXT
FOR i = 0 TO 999 : IF a[i] > most THEN most = a[i] ENDIF : NEXT
FOR i = 0 TO 999 : sum = sum + ABS(a[i] - 500) : NEXT
PRINT most, sum
