C     Gaussian elimination with partial pivoting, by columns.
      PROGRAM SOLVER
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      PARAMETER (LDA = 15, N = 12)
      DIMENSION A(LDA,N), COPY(LDA,N), B(N), X(N), IPIV(N)
      ISEED = 1325
      DO 20 J = 1, N
         DO 10 I = 1, N
            ISEED = MOD(3125 * ISEED, 65536)
            A(I,J) = (ISEED - 32768) / 16384D0
            COPY(I,J) = A(I,J)
   10    CONTINUE
         B(J) = J
         X(J) = J
   20 CONTINUE
      CALL FACTOR(A, LDA, N, IPIV, DET, *90)
      CALL SOLVE(A, LDA, N, IPIV, X)
      DO 30 J = 1, N
   30 CALL AXPY(N, -X(J), COPY(1,J), B)
      WRITE (6, 100) IPIV, DET, X, ABS(B(LARGEST(N, B)))
  100 FORMAT (' PIVOTS', 12I3 / ' DET', 1PD24.16 / 4(3D24.16 /),
     &   ' RESIDUAL', D10.2)
      DO 40 I = 1, N
   40 COPY(I,3) = 0
      CALL FACTOR(COPY, LDA, N, IPIV, DET, *90)
      STOP 1
   90 PRINT *, 'SINGULAR'
      END

      SUBROUTINE FACTOR(A, LDA, N, IPIV, DET, *)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION A(LDA,*), IPIV(*)
      DET = 1
      DO 30 K = 1, N
         L = LARGEST(N - K + 1, A(K,K)) + K - 1
         IPIV(K) = L
         IF (A(L,K) .EQ. 0) RETURN 1
         IF (L .NE. K) DET = -DET
         DO 10 J = K, N
            T = A(L,J)
            A(L,J) = A(K,J)
   10    A(K,J) = T
         DET = DET * A(K,K)
         DO 20 I = K + 1, N
   20    A(I,K) = -A(I,K) / A(K,K)
         DO 30 J = K + 1, N
            CALL AXPY(N - K, A(K,J), A(K+1,K), A(K+1,J))
   30 CONTINUE
      END

      SUBROUTINE SOLVE(A, LDA, N, IPIV, B)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION A(LDA,1), IPIV(1), B(1)
      DO 10 K = 1, N - 1
         T = B(IPIV(K))
         B(IPIV(K)) = B(K)
         B(K) = T
   10 CALL AXPY(N - K, T, A(K+1,K), B(K+1))
      DO 20 K = N, 1, -1
         B(K) = B(K) / A(K,K)
   20 CALL AXPY(K - 1, -B(K), A(1,K), B)
      END

      SUBROUTINE AXPY(N, A, X, Y)
      DOUBLE PRECISION A, X(N), Y(N)
      DO 10 I = 1, N
   10 Y(I) = Y(I) + A * X(I)
      END

      FUNCTION LARGEST(N, X)
      DOUBLE PRECISION X(N)
      LARGEST = 1
      DO 10 I = 2, N
   10 IF (DABS(X(I)) .GT. DABS(X(LARGEST))) LARGEST = I
      END
