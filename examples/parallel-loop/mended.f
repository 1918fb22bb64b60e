C     racy.f, mended: the smoothed row goes to a second array, so that
C     no iteration reads what another writes. TOTAL is a reduction, of
C     which each thread has its own copy.
      PROGRAM MENDED
      INTEGER N, I
      PARAMETER (N = 1000)
      REAL A(N), B(N), TOTAL
      DO 10 I = 1, N
         A(I) = MOD(I, 7)
   10 CONTINUE
      TOTAL = 0
C$DIR FORCE_PARALLEL
      DO 20 I = 2, N
         B(I) = (A(I-1) + A(I)) / 2
         TOTAL = TOTAL + B(I)
   20 CONTINUE
      WRITE (*, '(A, F8.1)') 'total', TOTAL
      END
