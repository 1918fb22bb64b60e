C     A natural cubic spline through a table, and its roots by bisection.
      PROGRAM SPLINE
      DOUBLE PRECISION X(9), Y(9), LOW, HIGH, MID, T
      DO 10 I = 1, 9
         X(I) = I + 0.1D0 * MOD(I, 3)
   10 Y(I) = (X(I) - 2.5D0) * (X(I) - 5) * (X(I) - 7.75D0) / 10
      CALL CURVES(9, X, Y)
      DO 30 I = 1, 8
         IF (Y(I) .GT. 0 .EQV. Y(I+1) .GT. 0) GO TO 30
         LOW = X(I)
         HIGH = X(I+1)
   20    MID = (LOW + HIGH) / 2
         CALL VALUE(9, X, Y, MID, T)
         IF (T * Y(I) .GT. 0) THEN
            LOW = MID
         ELSE IF (T .EQ. 0) THEN
            LOW = HIGH
         ELSE
            HIGH = MID
         END IF
         IF (HIGH - LOW .GT. 1D-12) GO TO 20
         PRINT *, I, MID
   30 CONTINUE
      END

      SUBROUTINE CURVES(N, X, Y)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION X(N), Y(N), U(20)
      COMMON /CURVE/ S(20)
      SLOPE(I) = (Y(I+1) - Y(I)) / (X(I+1) - X(I))
      S(1) = 0
      U(1) = 0
      DO 10 I = 2, N - 1
         R = (X(I) - X(I-1)) / (X(I+1) - X(I-1))
         P = R * S(I-1) + 2
         S(I) = (R - 1) / P
   10 U(I) = (6 * (SLOPE(I) - SLOPE(I-1)) / (X(I+1) - X(I-1))
     &   - R * U(I-1)) / P
      S(N) = 0
      DO 20 I = N - 1, 1, -1
   20 S(I) = S(I) * S(I+1) + U(I)
      END

      SUBROUTINE VALUE(N, X, Y, T, V)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION X(N), Y(N)
      COMMON /CURVE/ S(20)
      DO 10 K = 1, N - 2
   10 IF (T .LE. X(K+1)) GO TO 20
   20 H = X(K+1) - X(K)
      A = (X(K+1) - T) / H
      B = 1 - A
      V = A * Y(K) + B * Y(K+1)
     &   + ((A**3 - A) * S(K) + (B**3 - B) * S(K+1)) * H**2 / 6
      END
