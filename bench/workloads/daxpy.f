C     DAXPY, 5,000 times over 10,000 elements.
      PROGRAM BENCH
      PARAMETER (N = 10000, NROUND = 5000)
      DOUBLE PRECISION X(N), Y(N), TOTAL
      DO 10 I = 1, N
         X(I) = 1D0 / I
         Y(I) = 0
   10 CONTINUE
      DO 20 K = 1, NROUND
         CALL DAXPY(N, 1D0 / K, X, Y)
   20 CONTINUE
      TOTAL = 0
      DO 30 I = 1, N
         TOTAL = TOTAL + Y(I)
   30 CONTINUE
      WRITE (*, '(E24.17)') TOTAL
      END

      SUBROUTINE DAXPY(N, A, X, Y)
      DOUBLE PRECISION A, X(N), Y(N)
      DO 10 I = 1, N
         Y(I) = Y(I) + A * X(I)
   10 CONTINUE
      END
