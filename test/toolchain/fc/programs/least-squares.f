C     A polynomial fit by Householder reflections, in single precision.
      PROGRAM FIT
      PARAMETER (M = 21, N = 4)
      DIMENSION A(M,N+1), C(N)
      DO 10 I = 1, M
         X = (I - 11) / 10.0
         A(I,N+1) = 1 / (2 + X)
         DO 10 J = 1, N
   10 A(I,J) = X**(J - 1)
      DO 50 K = 1, N
         S = 0
         DO 20 I = K, M
   20    S = S + A(I,K)**2
         S = -SIGN(SQRT(S), A(K,K))
         A(K,K) = A(K,K) - S
         DO 40 J = K + 1, N + 1
            T = 0
            DO 30 I = K, M
   30       T = T + A(I,K) * A(I,J)
            T = T / (S * A(K,K))
            DO 40 I = K, M
   40    A(I,J) = A(I,J) + T * A(I,K)
   50 A(K,K) = S
      DO 70 K = N, 1, -1
         C(K) = A(K,N+1)
         DO 60 J = K + 1, N
   60    C(K) = C(K) - A(K,J) * C(J)
   70 C(K) = C(K) / A(K,K)
      PRINT *, C
      END
