C     Explicit diffusion in three dimensions, with ghost cells at 0 and N+1.
      PROGRAM HEAT
      PARAMETER (NX = 5, NY = 4, NZ = 3)
      COMMON U(0:NX+1,0:NY+1,0:NZ+1,0:1)
      U(2,3,1,0) = 1000
      DO 10 IT = 0, 19
   10 CALL SWEEP(U(0,0,0,MOD(IT,2)), U(0,0,0,1-MOD(IT,2)), NX, NY, NZ)
      PRINT '(5G15.7)', ((U(I,J,2,0), I = 1, NX), J = 1, NY)
      END

      SUBROUTINE SWEEP(OLD, NEW, L, M, N)
      REAL OLD(0:L+1,0:M+1,0:N+1), NEW(0:L+1,0:M+1,0:*)
      DO 10 K = 1, N
      DO 10 J = 1, M
      DO 10 I = 1, L
         NEW(I,J,K) = 0.4 * OLD(I,J,K) + 0.1 * (OLD(I-1,J,K)
     1      + OLD(I+1,J,K) + OLD(I,J-1,K) + OLD(I,J+1,K)
     2      + OLD(I,J,K-1) + OLD(I,J,K+1))
   10 CONTINUE
      END
