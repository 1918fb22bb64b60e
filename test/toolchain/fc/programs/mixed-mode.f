C     Mixed-mode arithmetic, at run time and in PARAMETERs.
      PROGRAM MIXED
      IMPLICIT NONE
      INTEGER I, J, K, N, M, LOW
      INTEGER*2 H
      INTEGER*8 L
      REAL X, THIRD, SMALL
      DOUBLE PRECISION D, PI, WIDE, TINY, HUGE
      COMPLEX C, EYE
      COMPLEX*16 Z
      LOGICAL T, BIG
      LOGICAL*1 B
      PARAMETER (N = 2**3**2/100, M = -7/2 + 2**(-1), THIRD = 1./3)
      PARAMETER (PI = 4*ATAN(1D0), WIDE = THIRD, SMALL = 10.**(-7))
      PARAMETER (TINY = 10D0**(-25), HUGE = 1.1D0**200, K = 3.99)
      PARAMETER (EYE = (0, 1)**3/(1, 1), BIG = N .GT. 4 .EQV. M .LT. 0)
      PARAMETER (LOW = -2147483647 - 1)
      REAL A(N*2 - MAX(K, 1))
      DATA I, J, H, X, D, C /7, -2, 300, 0.1, 0.1D0, (1.5, -2)/
      PRINT '(4I12,L2)', N, M, K, LOW, BIG
      PRINT '(1P,3E25.16)', PI, WIDE, TINY, HUGE, THIRD, SMALL, EYE
      PRINT '(6I6)', I/J, I/J*J, J**3, I**J, (-1)**J, -J**2
      PRINT '(4F12.7)', I/J*X, X*I/J, I/2 + 0.5, 2**X, X**J, J**2.0
      PRINT '(3F21.17)', X + D, X*X + D, D*0.1, D + 1/3, D + 1./3, D**2
      PRINT '(4F12.6)', C*I, C + X, 1/C, C**2, C**J, 2**C, C**0.5, -C
      Z = C*D
      PRINT '(2F21.17)', Z, C + D, Z/I
      PRINT '(3F21.17)', (11, -4.5D0)/(2.732D0, 2), ABS((-0.25D0, 3))
      L = I
      L = L**15 + H
      PRINT '(I16,I8)', L, H*1000
      A(7) = L
      I = -X*29
      H = C
      D = C
      C = J
      PRINT '(1PE14.6,2I4,0P,3F6.2)', A(7), I, H, D, C
      PRINT '(2F6.2)', C**2
      B = X .GT. 0.1D0
      T = B .NEQV. C .EQ. J
      PRINT '(5L2)', B, T, .NOT. B .OR. T, I .EQ. -2.0, H .LT. L
      CALL BUMP((I))
      CALL BUMP(J)
      PRINT '(2I4)', I, J
      END

      SUBROUTINE BUMP(N)
      N = N + 1
      END
