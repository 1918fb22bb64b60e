C     What the floating-point model says of itself.
      PROGRAM MODEL
      DOUBLE PRECISION D(3), SAFE
      INTEGER*2 K
      PARAMETER (SAFE = TINY(0D0) / EPSILON(0D0))
      PRINT *, EPSILON(X), TINY(X), HUGE(X)
      PRINT *, EPSILON(D), TINY(D(1)), HUGE(0D0), SAFE
      PRINT *, DIGITS(X), RADIX(X), MINEXPONENT(X), MAXEXPONENT(X)
      PRINT *, DIGITS(D), RADIX(D), MINEXPONENT(D), MAXEXPONENT(D)
      PRINT *, HUGE(I), HUGE(K)
      CALL OWN
      END

      SUBROUTINE OWN
      TINY = 1E-3
      HUGE = 1 / TINY
      PRINT *, TINY, HUGE
      END
