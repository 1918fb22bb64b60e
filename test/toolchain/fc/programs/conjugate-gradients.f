C     Poisson's equation on a grid, stored by compressed rows.
      PROGRAM POISSN
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      PARAMETER (M = 8, N = M * M)
      INTEGER*2 COLUMN
      COMMON /SPARSE/ VALUE(5*N), ISTART(N+1), COLUMN(5*N)
      DIMENSION X(N), R(N), P(N), Q(N), GRID(M,M)
      EQUIVALENCE (X, GRID)
      K = 1
      DO 20 I = 1, N
         ISTART(I) = K
         DO 10 J = MAX(1, I - M), MIN(N, I + M)
            IF (IABS((I-1)/M - (J-1)/M) + IABS(MOD(I-1,M) - MOD(J-1,M))
     &         .GT. 1) GO TO 10
            COLUMN(K) = J
            VALUE(K) = -1
            IF (I .EQ. J) VALUE(K) = 4
            K = K + 1
   10    CONTINUE
         X(I) = 0
         R(I) = 1D0 / I
   20 P(I) = R(I)
      ISTART(N+1) = K
      RHO = DOT(N, R, R)
      DO 50 ITER = 1, N
         CALL TIMES(P, Q)
         ALPHA = RHO / DOT(N, P, Q)
         DO 30 I = 1, N
            X(I) = X(I) + ALPHA * P(I)
   30    R(I) = R(I) - ALPHA * Q(I)
         BEFORE = RHO
         RHO = DOT(N, R, R)
         IF (SQRT(RHO) .LT. 1D-10) GO TO 60
         DO 40 I = 1, N
   40    P(I) = R(I) + RHO / BEFORE * P(I)
   50 CONTINUE
   60 PRINT *, K - 1, ITER, RHO
      PRINT '(4F18.14)', (GRID(I,I), I = 1, M)
      END

      SUBROUTINE TIMES(X, Y)
      PARAMETER (N = 64)
      DOUBLE PRECISION VALUE, X(N), Y(N)
      INTEGER*2 COLUMN
      COMMON /SPARSE/ VALUE(5*N), ISTART(N+1), COLUMN(5*N)
      DO 10 I = 1, N
         Y(I) = 0
         DO 10 K = ISTART(I), ISTART(I+1) - 1
   10 Y(I) = Y(I) + VALUE(K) * X(COLUMN(K))
      END

      DOUBLE PRECISION FUNCTION DOT(N, X, Y)
      DOUBLE PRECISION X(N), Y(N)
      DOT = 0
      DO 10 I = 1, N
   10 DOT = DOT + X(I) * Y(I)
      END
