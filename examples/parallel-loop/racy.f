C     Smooths a row of numbers in place. Each iteration reads what the
C     one before it wrote, so the directive is a mistake:
C         tadb record racy.f
C         tadb races racy.tadb
      PROGRAM RACY
      INTEGER N, I
      PARAMETER (N = 1000)
      REAL A(N), TOTAL
      DO 10 I = 1, N
         A(I) = MOD(I, 7)
   10 CONTINUE
      TOTAL = 0
C$DIR FORCE_PARALLEL
      DO 20 I = 2, N
         A(I) = (A(I-1) + A(I)) / 2
         TOTAL = TOTAL + A(I)
   20 CONTINUE
      WRITE (*, '(A, F8.1)') 'total', TOTAL
      END
