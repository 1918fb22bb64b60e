C     Eigenvalues and vectors of a Hilbert matrix, by plane rotations.
      PROGRAM EIGEN
      PARAMETER (N = 6)
      DOUBLE PRECISION A(N,N), V(N,N)
      DATA V /36*0D0/
      DO 10 I = 1, N
      V(I,I) = 1
      DO 10 J = 1, N
   10 A(I,J) = 1D0 / (I + J - 1)
      CALL JACOBI(N, A, V, NSWEEP)
      PRINT *, NSWEEP, ' sweeps'
      DO 20 J = 1, N
   20 PRINT '(1PE24.16, 0P6F9.5)', A(J,J), (V(I,J), I = 1, N)
      END

      SUBROUTINE JACOBI(N, A, V, NSWEEP)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      INTEGER P, Q
      DIMENSION A(N,N), V(N,N)
      DO 30 NSWEEP = 1, 30
         OFF = 0
         DO 20 P = 1, N - 1
            DO 10 Q = P + 1, N
               OFF = DMAX1(OFF, DABS(A(P,Q)))
               IF (DABS(A(P,Q)) - 1D-18) 10, 10, 5
    5          THETA = (A(Q,Q) - A(P,P)) / (2 * A(P,Q))
               T = DSIGN(1D0, THETA) / (ABS(THETA) + SQRT(THETA**2 + 1))
               C = 1 / DSQRT(T**2 + 1)
               CALL ROTATE(N, A(1,P), A(1,Q), 1, C, T * C)
               CALL ROTATE(N, A(P,1), A(Q,1), N, C, T * C)
               CALL ROTATE(N, V(1,P), V(1,Q), 1, C, T * C)
   10       CONTINUE
   20    CONTINUE
         IF (OFF .LT. 1D-15) RETURN
   30 CONTINUE
      END

      SUBROUTINE ROTATE(N, X, Y, INC, C, S)
      DOUBLE PRECISION X(INC,*), Y(INC,*), C, S, T
      DO 10 I = 1, N
         T = C * X(1,I) - S * Y(1,I)
         Y(1,I) = S * X(1,I) + C * Y(1,I)
   10 X(1,I) = T
      END
