! RUN: %lilac build --emit=tokens -o - %s | FileCheck %s

print 0x1F <> long; 'c' : REM the rest is a comment
! CHECK:      3:1 Print print
! CHECK-NEXT: 3:7 Number 0x1F
! CHECK-NEXT: 3:12 NotEqual <>
! CHECK-NEXT: 3:15 Name long
! CHECK-NEXT: 3:19 Semicolon ;
! CHECK-NEXT: 3:21 Character 'c'
! CHECK-NEXT: 3:25 Colon :
! CHECK-NEXT: Newline
! CHECK-NEXT: EndOfFile
